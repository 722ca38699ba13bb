using System.Text.RegularExpressions;
using TunerBench.Simulators.Antennas;

namespace TunerBench.Logs.Formats;

/// <summary>Saleae Logic's exports: a row for each serial byte, or a row for each edge on START and KEY.</summary>
internal sealed partial class SaleaeFormat : ILogFormat
{
    private string[]? headings;
    private char separator;
    private int timeColumn;
    private int valueColumn;
    private bool[] levels = [true, true];
    private int? startChannel;

    public string Name => "Saleae CSV (serial or edges)";

    public bool Read(string line, Action<Chunk> found)
    {
        if (
            Heading().Match(line) is { Success: true } heading
            && line.IndexOfAny([',', ';', '\t']) is >= 0 and var first
        )
        {
            separator = line[first];
            headings = Cells(line.ToLowerInvariant());
            timeColumn = Array.FindIndex(headings, name => name.Contains("time", StringComparison.Ordinal));
            valueColumn = Array.FindIndex(headings, name => name is "value" or "data");
            startChannel =
                Array.FindIndex(headings, name =>
                    name.Contains("start", StringComparison.Ordinal) && !name.Contains("time", StringComparison.Ordinal)
                )
                    is (1 or 2)
                        and var named
                    ? named - 1
                : Array.FindIndex(headings, name => name.Contains("key", StringComparison.Ordinal))
                    is (1 or 2)
                        and var key
                    ? 2 - key
                : null;
            return heading.Success;
        }

        var cells = headings is null ? [] : Cells(line);
        if (
            timeColumn < 0
            || cells.Length <= Math.Max(1, Math.Max(timeColumn, valueColumn))
            || !Numbers.TryParse(cells[timeColumn], out var seconds)
            || Math.Abs(seconds) > 1e8
        )
        {
            return false;
        }

        var time = TimeSpan.FromSeconds(seconds);
        if (valueColumn < 0)
        {
            ReadEdges(cells, time, found);
        }
        else if (ValueOf(cells[valueColumn]) is { } value)
        {
            found(new([value], null, time) { IsStampedAtStart = true });
        }

        return true;
    }

    private static byte? ValueOf(string cell) =>
        HexValue().Match(cell) is { Success: true } hex ? Convert.FromHexString(hex.Groups[1].Value)[0]
        : byte.TryParse(cell.Trim('\''), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number
        : null;

    [GeneratedRegex("""^(?:"?time ?\[s\]"? ?[,;\t]|name[,;\t].*start_time)""", RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex("0x([0-9a-f]{2})", RegexOptions.IgnoreCase)]
    private static partial Regex HexValue();

    private string[] Cells(string line) => [.. line.Split(separator).Select(cell => cell.Trim(' ', '"'))];

    /// <summary>Both lines are active low. With no names to go by, START is the one that falls first.</summary>
    private void ReadEdges(string[] cells, TimeSpan time, Action<Chunk> found)
    {
        if (cells is not [_, "0" or "1", "0" or "1", ..])
        {
            return;
        }

        bool[] now = [cells[1] == "1", cells[2] == "1"];
        foreach (var channel in Enumerable.Range(0, 2).Where(channel => now[channel] != levels[channel]))
        {
            found(new([], channel != (startChannel ??= channel), time) { Edge = !now[channel] });
        }

        levels = now;
    }
}
