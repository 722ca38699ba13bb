using System.Text.RegularExpressions;
using TunerBench.Primitives;
using TunerBench.Stations.Roles;

namespace TunerBench.Steps.Words;

/// <summary>Reads the frequency, mode and power that follow a radio's name, in any order.</summary>
internal static class RadioWords
{
    /// <summary>Captures all that follows the name.</summary>
    public const string Pattern =
        $"((?:,?(?: and)? (?:(?:{Preposition} )?{StepAttribute.Quantity}|in [^\\s,]+(?: mode)?|{BareMode})){{0,3}})";

    private const string Preposition = "(?:on|at|with|tuned to|set to)";
    private const string BareMode = @"(?:[LU]SB|CW|AM|FM|RTTY)(?:-[DR])?\b";

    private static readonly Regex Part = new(
        StepAttribute.Expand(
            $@"\bin (?<mode>[^\s,]+)|\b(?<mode>{BareMode})|(?<on>\bon )?(?<quantity>(?!,){StepAttribute.Quantity})"
        ),
        RegexOptions.CultureInvariant
    );

    private static readonly Memo<string, Settings> Known = new(Read, mostKept: 256);

    public static void SetUp(RadioRole radio, string? words)
    {
        var settings = Known.For(words ?? "");
        radio.SetUp(settings.Frequency, settings.Mode, settings.Power);
    }

    private static Settings Read(string words)
    {
        var parts = Part.Matches(words).ToLookup(KindOf, TextOf);
        string? The(string kind) =>
            parts[kind].ToArray() switch
            {
                [] => null,
                [var only] => only,
                var several => throw new InputException(
                    $"A radio has one {kind}, not {string.Join(" and ", several)}."
                ),
            };

        return new(Arguments.IfGiven(The("frequency"), Frequency.Parse), The("mode"), The("power"));
    }

    private static string TextOf(Match part) =>
        part.Groups["mode"].Value + part.Groups["quantity"].Value.Trim(' ', ',');

    /// <summary>The unit decides. Without one that is known, "on" does, so that the right parser complains.</summary>
    private static string KindOf(Match part)
    {
        if (part.Groups["mode"].Success)
        {
            return "mode";
        }

        var text = TextOf(part).ToUpperInvariant();
        var isPower = text.EndsWith('%') || text.Contains('W');
        var isFrequency = text.Contains('H') || (part.Groups["on"].Success && !isPower);
        return isFrequency ? "frequency" : "power";
    }

    private sealed record Settings(Frequency? Frequency, string? Mode, string? Power);
}
