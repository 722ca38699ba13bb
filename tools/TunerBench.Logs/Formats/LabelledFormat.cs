using System.Text.RegularExpressions;

namespace TunerBench.Logs.Formats;

/// <summary>
/// Formats that put a label and then hex on one line. The group "in" marks a label for what the device sent.
/// </summary>
internal sealed partial class LabelledFormat(string name, Regex label) : ILogFormat
{
    private readonly Stamps stamps = new();

    public string Name => name;

    public string Key => name.ToLowerInvariant();

    public static LabelledFormat Flrig() => new("flrig", FlrigLabel());

    public static LabelledFormat OmniRig() => new("OmniRig", OmniRigLabel());

    public bool Read(string line, Action<Chunk> found)
    {
        var labels = label.Matches(line);
        var time = labels.Count > 0 ? stamps.In(line.AsSpan(0, labels[0].Index)) : null;
        if (time is null)
        {
            return false;
        }

        foreach (var match in labels.Cast<Match>())
        {
            if (TypedHexFormat.BytesAt(line, match.Index + match.Length, out _) is [_, ..] bytes)
            {
                found(new(bytes, match.Groups["in"].Success, time));
            }
        }

        return true;
    }

    [GeneratedRegex(@"(?<=\s)(?:S|(?<in>R)):(?=\s|$)", RegexOptions.IgnoreCase)]
    private static partial Regex FlrigLabel();

    [GeneratedRegex(
        @"RIG[0-9] +(?:sending +(?:\w+ +)?command|(?<in>reply +received))[^:]{0,20}:",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OmniRigLabel();
}
