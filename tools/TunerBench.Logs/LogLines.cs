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

    /// <param name="start">What has been read of the stream already.</param>
    /// <param name="stream">The rest.</param>
    public static IEnumerable<(long Number, string Text)> Read(byte[] start, Stream stream)
    {
        using var lines = NonBlank(start, stream).GetEnumerator();
        var first = new List<(long Number, string Text)>();
        while (first.Count < Sample && lines.MoveNext())
        {
            first.Add(lines.Current);
        }

        var isDoubled =
            first.Count >= FewestToShowDoubling && first.Chunk(2).All(pair => pair[0].Text == pair[^1].Text);
        string? unpaired = null;
        foreach (var line in first.Concat(Rest(lines)))
        {
            if (isDoubled && line.Text == unpaired)
            {
                unpaired = null;
            }
            else
            {
                unpaired = line.Text;
                yield return line;
            }
        }
    }

    public static byte[] StartOf(Stream stream)
    {
        const int EnoughToTell = 32;
        var bytes = new byte[BlockBytes];
        return bytes[..stream.ReadAtLeast(bytes, EnoughToTell, throwOnEndOfStream: false)];
    }

    private static IEnumerable<T> Rest<T>(IEnumerator<T> lines)
    {
        while (lines.MoveNext())
        {
            yield return lines.Current;
        }
    }

    private static IEnumerable<(long Number, string Text)> NonBlank(byte[] start, Stream stream)
    {
        var line = new StringBuilder();
        var number = 1L;
        var followsReturn = false;
        foreach (var block in Decoded(start, stream))
        {
            var rest = block;
            while (!rest.IsEmpty)
            {
                var end = rest.Span.IndexOfAny('\n', '\r');
                var endsLine = end >= 0;
                var completesPair = followsReturn && end == 0 && rest.Span[0] == '\n';
                followsReturn = endsLine && rest.Span[end] == '\r';
                line.Append(endsLine ? rest[..end] : rest);
                rest = endsLine ? rest[(end + 1)..] : ReadOnlyMemory<char>.Empty;
                if (endsLine || line.Length >= LongestLine)
                {
                    var text = Cleaned(line.ToString());
                    line.Clear();
                    if (text.Length > 0)
                    {
                        yield return (number, text);
                    }

                    number += endsLine && !completesPair ? 1 : 0;
                }
            }
        }
    }

    /// <summary>The text in blocks that share one buffer, with a line ending after the last.</summary>
    private static IEnumerable<ReadOnlyMemory<char>> Decoded(byte[] start, Stream stream)
    {
        var bytes = new byte[BlockBytes];
        // A character that the block before left unfinished needs room too.
        var chars = new char[BlockBytes + 4];
        start.CopyTo(bytes, 0);
        var count = start.Length;
        // Traffic is ASCII in every format, so all that the encoding has to get right is that.
        // What is not UTF-8 is read as Latin-1, in which a letter stays a letter and so keeps its word from being hex.
        var narrow = System.Text.Unicode.Utf8.IsValid(
            start.AsSpan(0, count == BlockBytes ? start.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)127) + 1 : count)
        )
            ? Encoding.UTF8
            : Encoding.Latin1;
        var decoder = (TextFile.WideEncoding(bytes.AsSpan(0, count)) ?? narrow).GetDecoder();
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
