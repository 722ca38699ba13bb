using System.Text.RegularExpressions;

namespace TunerBench.Logs.Formats;

/// <summary>Hamlib's traces of every version, bare or inside WSJT-X's or JTDX's log.</summary>
internal sealed partial class HamlibFormat : ILogFormat
{
    private const int RowLength = 16;

    private readonly Stamps stamps = new();
    private readonly ErrorReplay replay = new();
    private HexDump? dump;
    private string? lastRow;
    private bool skipsRows;
    private bool sawHeader;
    private bool sawStampedHeader;

    public string Name => "Hamlib (bare, WSJT-X, JTDX)";

    public bool Read(string line, Action<Chunk> found)
    {
        if (replay.Repeats(line))
        {
            return true;
        }

        if (Header().Match(line) is { Success: true } header)
        {
            Finish(found);
            var prefix = line.AsSpan(0, header.Index);
            var time = stamps.In(prefix);
            // In a stamped log, only an error message's copy of earlier lines has no stamp of its own.
            skipsRows =
                sawStampedHeader
                && (
                    time is null
                    || prefix.Contains("error", StringComparison.OrdinalIgnoreCase)
                    || prefix.Contains("failed", StringComparison.OrdinalIgnoreCase)
                );
            (sawHeader, sawStampedHeader, lastRow) = (true, sawStampedHeader || time is not null, null);
            dump = skipsRows
                ? null
                : new(
                    new([], header.Value[0] is 'R' or 'r', time),
                    int.Parse(header.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
                );
            return true;
        }

        if (Row().Match(line) is not { Success: true } row)
        {
            (lastRow, skipsRows) = (null, skipsRows && stamps.In(line.AsSpan(0, Math.Min(line.Length, 60))) is null);
            return false;
        }

        var offset = int.Parse(row.Groups[1].ValueSpan, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        var rest = line.AsSpan(row.Groups[2].Index);
        if (dump is not null && offset >= dump.Length)
        {
            dump.Add(rest, RowLength);
        }
        else if (
            line != lastRow
            && !skipsRows
            && stamps.In(line.AsSpan(0, row.Index)) is var stamp
            && (stamp is not null || !sawStampedHeader)
        )
        {
            // Flushed input has no header, and neither has the record that a paste begins in.
            Finish(found);
            found(new(Uncounted(rest), sawHeader ? true : null, stamp));
        }

        lastRow = line;
        if (dump?.IsWhole == true)
        {
            Finish(found);
        }

        return true;
    }

    public void Finish(Action<Chunk> found)
    {
        dump?.Emit(found);
        dump = null;
    }

    /// <summary>The ASCII column of a two-byte row can look like a third byte, and is known by spelling the other two.</summary>
    private static byte[] Uncounted(ReadOnlySpan<char> row) =>
        HexDump.Leading(row, RowLength) is var bytes
        && bytes.Length == 3
        && row.EndsWith($"{(char)bytes[0]}{(char)bytes[1]}")
            ? bytes[..2]
            : bytes;

    [GeneratedRegex(@"\b[TR]X +([0-9]{1,5}) +(?:bytes|characters|chars)", RegexOptions.IgnoreCase)]
    private static partial Regex Header();

    [GeneratedRegex(@"(?<=^|[\s\]>])(0[0-9a-f]{2}0)\s+([0-9a-f]{2})(?=\s|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Row();
}
