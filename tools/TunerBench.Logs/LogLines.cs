using System.Text;

namespace TunerBench.Logs;

/// <summary>A log's lines, streamed in any encoding, without blank ones, and without the doubling that some mailers add.</summary>
internal static class LogLines
{
    /// <summary>The rest of a longer line is read as further lines, so that no input can fill the memory.</summary>
    public const int LongestLine = 1 << 17;

    private const int Sample = 40;

    public static IEnumerable<string> Read(Stream stream)
    {
        using var lines = NonBlank(stream).GetEnumerator();
        var first = new List<string>();
        while (first.Count < Sample && lines.MoveNext())
        {
            first.Add(lines.Current);
        }

        var isDoubled = first.Count >= 4 && first.Chunk(2).All(pair => pair[0] == pair[^1]);
        string? unpaired = null;
        foreach (var line in first.Concat(Rest(lines)))
        {
            unpaired = isDoubled && line == unpaired ? null : line;
            if (unpaired is not null)
            {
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

    /// <summary>Traffic is ASCII in every format, so all that the encoding has to get right is that.</summary>
    private static IEnumerable<string> NonBlank(Stream stream)
    {
        var bytes = new byte[65_536];
        var count = stream.ReadAtLeast(bytes, 4, throwOnEndOfStream: false);
        var decoder = (TextFile.WideEncoding(bytes.AsSpan(0, count)) ?? Encoding.UTF8).GetDecoder();
        var (chars, line) = (new char[bytes.Length + 4], new StringBuilder());
        for (var isLast = false; !isLast; count = isLast ? 0 : stream.Read(bytes))
        {
            isLast = count == 0;
            var length = decoder.GetChars(bytes, 0, count, chars, 0, flush: isLast);
            if (isLast)
            {
                chars[length++] = '\n';
            }

            for (var start = 0; start < length; )
            {
                var end = chars.AsSpan(start, length - start).IndexOfAny('\n', '\r') is >= 0 and var offset
                    ? start + offset
                    : length;
                line.Append(chars, start, end - start);
                start = end + 1;
                if (end < length || line.Length >= LongestLine)
                {
                    var text = line.ToString()
                        .Replace('\u00A0', ' ')
                        .Replace('\uFFFD', ' ')
                        .Trim('\uFEFF', ' ', '\t', '\0', '\u001A');
                    line.Clear();
                    if (text.Length > 0)
                    {
                        yield return text;
                    }
                }
            }
        }
    }
}
