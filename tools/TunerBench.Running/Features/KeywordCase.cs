using System.Text.RegularExpressions;
using TunerBench.Running.Hosting;

namespace TunerBench.Running.Features;

/// <summary>English keywords in another letter case are still keywords.</summary>
internal static partial class KeywordCase
{
    private static readonly string[] Headings =
    [
        "Feature",
        "Background",
        "Rule",
        "Scenario Outline",
        "Scenario Template",
        "Scenario",
        "Examples",
        "Scenarios",
        "Example",
    ];

    public static IEnumerable<string> Mend(string[] lines)
    {
        var takesSteps = false;
        foreach (var line in lines)
        {
            var match = Keyword().Match(line);
            var indent = match.Groups["indent"].Value;
            var word = match.Groups["word"].Value;
            var rest = line[match.Length..];
            var hasColon = match.Groups["colon"].Success;
            if (hasColon && HeadingLike(word) is { } heading)
            {
                takesSteps = heading is not ("Feature" or "Rule");
                yield return $"{indent}{heading}:{rest}";
            }
            else if (match.Success && !hasColon && takesSteps && IsStep(word, rest))
            {
                yield return $"{indent}{char.ToUpperInvariant(word[0])}{word[1..].ToLowerInvariant()} {rest}";
            }
            else
            {
                yield return line;
            }
        }
    }

    private static string? HeadingLike(string word) =>
        Array.Find(Headings, known => known.Equals(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>A line of a description may well begin with a small "and".</summary>
    private static bool IsStep(string keyword, string rest) =>
        char.IsUpper(keyword[0]) || StepRunner.IsKnown(rest.Trim());

    [GeneratedRegex(
        @"^(?<indent>\s*)(?:(?<word>[a-z]+(?: outline| template)?)\s*(?<colon>:)|(?<word>given|when|then|and|but)\s)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Keyword();
}
