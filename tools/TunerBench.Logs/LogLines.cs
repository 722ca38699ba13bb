using System.Text;

namespace TunerBench.Logs;

/// <summary>
/// A log's lines, streamed in any encoding, without blank ones, and without the doubling that some mailers add.
/// </summary>
internal static class LogLines
{
    /// <summary>The rest of a longer line is read as further lines, so that no input can fill the memory.</summary>
    public const int LongestLine = 1 << 17;

    private const int Sample = 40;
    private const int FewestToShowDoubling = 4;
    private const int BlockBytes = 65_536;
    private const int LongestByteOrderMark = 4;

    public static IEnumerable<string> Read(Stream stream)
    {
        using var lines = NonBlank(stream).GetEnumerator();
        var first = new List<string>();
        while (first.Count < Sample && lines.MoveNext())
        {
            first.Add(lines.Current);
        }

        var isDoubled = first.Count >= FewestToShowDoubling && first.Chunk(2).All(pair => pair[0] == pair[^1]);
        string? unpaired = null;
        foreach (var line in first.Concat(Rest(lines)))
        {
            if (isDoubled && line == unpaired)
            {
                unpaired = null;
            }
            else
            {
                unpaired = line;
                yield return line;
            }
        }
    }

    private static IEnumerable<string> Rest(IEnumerator<string> lines)
    {
        while (lines.MoveNext())
        {
            yield return lines.Current;
        }
    }

    private static IEnumerable<string> NonBlank(Stream stream)
    {
        var line = new StringBuilder();
        foreach (var block in Decoded(stream))
        {
            var rest = block;
            while (!rest.IsEmpty)
            {
                var end = rest.Span.IndexOfAny('\n', '\r');
                var endsLine = end >= 0;
                line.Append(endsLine ? rest[..end] : rest);
                rest = endsLine ? rest[(end + 1)..] : ReadOnlyMemory<char>.Empty;
                if (endsLine || line.Length >= LongestLine)
                {
                    var text = Cleaned(line.ToString());
                    line.Clear();
                    if (text.Length > 0)
                    {
                        yield return text;
                    }
                }
            }
        }
    }

    /// <summary>The text in blocks that share one buffer, with a line ending after the last.</summary>
    private static IEnumerable<ReadOnlyMemory<char>> Decoded(Stream stream)
    {
        var bytes = new byte[BlockBytes];
        // A character that the block before left unfinished needs room too.
        var chars = new char[BlockBytes + 4];
        var count = stream.ReadAtLeast(bytes, LongestByteOrderMark, throwOnEndOfStream: false);
        // Traffic is ASCII in every format, so all that the encoding has to get right is that.
        var decoder = (TextFile.WideEncoding(bytes.AsSpan(0, count)) ?? Encoding.UTF8).GetDecoder();
        while (count > 0)
        {
            var length = decoder.GetChars(bytes, 0, count, chars, 0, flush: false);
            yield return chars.AsMemory(0, length);
            count = stream.Read(bytes);
        }

        var leftOver = decoder.GetChars(bytes, 0, 0, chars, 0, flush: true);
        chars[leftOver] = '\n';
        yield return chars.AsMemory(0, leftOver + 1);
    }

    private static string Cleaned(string line) =>
        line.Replace(TextFile.NoBreakSpace, ' ')
            .Replace(TextFile.Replacement, ' ')
            .Trim(TextFile.ByteOrderMark, ' ', '\t', '\0', TextFile.DosEndOfFile);
}
