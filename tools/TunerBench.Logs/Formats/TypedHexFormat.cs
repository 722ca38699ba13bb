using System.Text.RegularExpressions;

namespace TunerBench.Logs.Formats;

/// <summary>Hex as people type it, on lines of its own or in the middle of a sentence.</summary>
internal sealed partial class TypedHexFormat : ILogFormat
{
    private readonly Stamps stamps = new();
    private bool? lastDirection;
    private bool sawAny;

    public string Name => "typed hex";

    /// <summary>Once a program's own log is being read, its chatter can quote bytes too, so only a labelled line counts.</summary>
    public bool NeedsLabel { get; set; }

    /// <summary>The run of hex that begins here, in any of the usual spellings.</summary>
    public static byte[] BytesAt(string line, int start, out int end)
    {
        var bytes = new List<byte>();
        end = start;
        for (var word = Word().Match(line, start); word.Success; word = word.NextMatch())
        {
            bytes.AddRange(Convert.FromHexString(word.Groups["hex"].Value.PadLeft(2, '0')));
            end = word.Index + word.Length;
        }

        return [.. bytes];
    }

    public bool Read(string line, Action<Chunk> found)
    {
        var (isRead, end, time) = (false, 0, default(TimeSpan?));
        if (NeedsLabel && !StrictLabel().IsMatch(line))
        {
            return false;
        }

        for (
            var start = Start().Match(line);
            start.Success;
            start = Start().Match(line, Math.Max(end, start.Index + 1))
        )
        {
            var lead = line[Math.Max(end, start.Index - 80)..start.Index];
            var bytes = BytesAt(line, start.Index, out var runEnd);
            var isWholeLine = end == 0 && Bare().IsMatch(lead) && Ending().IsMatch(line, runEnd);
            bool? direction = Label().Match(lead) is { Success: true } label ? label.Groups["in"].Success : null;
            // Dates, numbers and words like "face" are hex too, so a run must be a frame's start, or stand alone.
            if (
                bytes is [0xFE, 0xFE, _, ..] or [0xFF, >= 0x80 and <= 0x82, _, _, ..] or [0x73, _, 0x00, _, _, _, _, ..]
                || (
                    bytes.Length > 0
                    && Ending().IsMatch(line, runEnd)
                    && (StrictLabel().IsMatch(lead) || (isWholeLine && sawAny))
                )
            )
            {
                time ??= stamps.In(lead);
                lastDirection = direction
                    ?? (
                        isWholeLine && bytes is not [0xFE, 0xFE, ..] && bytes.Contains((byte)0xFD)
                            ? lastDirection
                            : null
                    );
                found(new(bytes, lastDirection, time));
                (isRead, sawAny) = (true, true);
            }

            end = isRead || bytes.Length > 2 ? runEnd : end;
        }

        return isRead;
    }

    [GeneratedRegex(
        @"\G[\s,;]{0,8}(?!(?-i:dead|face|fade|feed|beef|be [a-z]{3})\b)(?:(?:\\?0x|\\x|\$)(?<hex>[0-9a-f]{1,2})(?![0-9a-f])|(?:0x)?(?<hex>(?>(?:[0-9a-f]{2})+))h?(?:[-:.](?=[0-9a-f]{2})|(?![\w/'])))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![\w.\\])(?<![0-9][:-])(?:\\?0x|\\x|\$)?[0-9a-f]{2}", RegexOptions.IgnoreCase)]
    private static partial Regex Start();

    [GeneratedRegex(
        @"(?:\b(?:tx|s|sen[dt]s?|sending|write|wrote|out|cmd|command|request)\b|->|=>|>|→|(?<in>\b(?:rx|r|recv|receiv\w*|read|got|gets|repl\w+|answer\w*|respon\w+|returns?|back|ack)\b|<-|<|←))",
        RegexOptions.IgnoreCase | RegexOptions.RightToLeft
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"^[^a-z]*(?:\b(?:tx|rx|sent|received)\b\s*[:=>]?\s*|[<>]\s*$)", RegexOptions.IgnoreCase)]
    private static partial Regex StrictLabel();

    [GeneratedRegex(@"^[\s>`*|-]*$")]
    private static partial Regex Bare();

    [GeneratedRegex(@"\G[\s,;.`]*(?:$|[(#\[]|//|<-|- )")]
    private static partial Regex Ending();
}
