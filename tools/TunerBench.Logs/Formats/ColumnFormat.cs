using System.Text.RegularExpressions;

namespace TunerBench.Logs.Formats;

/// <summary>One byte to a line, after any label, as from sigrok or println.</summary>
internal sealed partial class ColumnFormat : ILogFormat
{
    private readonly Stamps stamps = new();
    private Radix radix;

    /// <summary>The shape of the lines, once one has held a frame's first byte.</summary>
    private string? label;

    public string Name => "one byte a line";

    public string Key => "column";

    public bool Read(string line, Action<Chunk> found)
    {
        if (line.Length > 2 * Labels.LongestLead || LastWord().Match(line) is not { Success: true } last)
        {
            return false;
        }

        var lead = line[..last.Index];
        if (OtherBytes().IsMatch(lead))
        {
            return false;
        }

        var shape = Varying().Replace(lead, "");
        var asOpening = ByteRuns.RadixOf(last.Value);
        if (ByteRuns.From(line, last.Index, asOpening).Bytes is [0xFE] && (label is null || shape != label))
        {
            label = shape;
            radix = asOpening;
        }

        if (shape != label || ByteRuns.From(line, last.Index, radix).Bytes is not [var value])
        {
            return false;
        }

        found(new([value], Labels.FromDevice(lead), stamps.In(lead)));
        return true;
    }

    [GeneratedRegex(
        @"(?<=^|[\s:=])(?:0x[0-9a-f]{1,2}|[0-9a-f]{1,2}|-?[0-9]{1,3}|(?:0b)?[01]{8}|ffffff[0-9a-f]{2}),?$",
        RegexOptions.IgnoreCase | RegexOptions.RightToLeft
    )]
    private static partial Regex LastWord();

    [GeneratedRegex(@"(?:^|[\s,])(?:0x)?[0-9a-f]{1,3}[\s,]+$|fe[\s,]", RegexOptions.IgnoreCase)]
    private static partial Regex OtherBytes();

    /// <summary>Times, counts and the direction.</summary>
    [GeneratedRegex(@"[0-9\s]|\b[rt]x\b|[<>]", RegexOptions.IgnoreCase)]
    private static partial Regex Varying();
}
