namespace TunerBench.Logs.Formats;

/// <summary>A record whose header gives a count, and whose bytes follow on rows that also hold other things.</summary>
internal sealed class HexDump(Chunk header, int count)
{
    private readonly List<byte> bytes = [];

    public int Length => bytes.Count;

    public bool IsWhole => bytes.Count >= count;

    /// <summary>
    /// The leading two-digit words of the text. A count keeps an ASCII column that looks like hex out.
    /// </summary>
    public static byte[] Leading(ReadOnlySpan<char> text, int most)
    {
        var found = new List<byte>();
        var rest = text.TrimStart();
        while (found.Count < most && BeginsWithByte(rest))
        {
            found.Add(byte.Parse(rest[..2], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture));
            rest = rest[2..].TrimStart();
        }

        return [.. found];
    }

    /// <summary>Returns whether the row held any bytes.</summary>
    public bool Add(ReadOnlySpan<char> row, int mostInARow)
    {
        var more = Leading(row, Math.Min(mostInARow, count - bytes.Count));
        bytes.AddRange(more);
        return more.Length > 0;
    }

    public void Emit(Action<Chunk> found)
    {
        if (bytes.Count > 0)
        {
            found(header with { Bytes = [.. bytes] });
        }
    }

    private static bool BeginsWithByte(ReadOnlySpan<char> text) =>
        text is [var high, var low, ..]
        && char.IsAsciiHexDigit(high)
        && char.IsAsciiHexDigit(low)
        && (text.Length == 2 || char.IsWhiteSpace(text[2]));
}
