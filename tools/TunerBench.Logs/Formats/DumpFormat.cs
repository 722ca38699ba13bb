using System.Text.RegularExpressions;

namespace TunerBench.Logs.Formats;

/// <summary>Dumps with offsets: xxd, hexdump, od and the like.</summary>
internal sealed partial class DumpFormat : ILogFormat
{
    private const int MostInARow = 32;

    private byte[] held = [];
    private string? heldOffset;
    private bool isSwapped;

    public string Name => "hex dump";

    public string Key => "dump";

    public bool Read(string line, Action<Chunk> found)
    {
        var row = Row().Match(line);
        var words = row.Groups["word"].Captures.Select(word => word.Value).ToList();
        var offset = row.Groups["offset"].Value;
        var isOffset =
            row.Success && (words.Count > 0 ? offset[^1] is '0' or '8' : heldOffset?.Length == offset.Length);
        if (!isOffset)
        {
            Finish(found);
            return false;
        }

        Emit(found, next: offset);

        // Plain hexdump and od -x print words, which have their bytes the other way round.
        var isOfWords =
            offset.Length == 7 && !row.Groups["colon"].Success && words.TrueForAll(word => word.Length == 4);
        isSwapped = words.Count == 0 ? isSwapped : isOfWords;
        held =
        [
            .. words
                .Select(Convert.FromHexString)
                .SelectMany(bytes => isSwapped ? bytes.Reverse() : bytes)
                .Take(MostInARow),
        ];
        held = WithoutText(held, line);
        heldOffset = offset;
        return true;
    }

    public void Finish(Action<Chunk> found)
    {
        Emit(found, next: null);
        heldOffset = null;
    }

    /// <summary>
    /// Where spaces have been collapsed, the text column can look like more bytes. It is known by spelling the others.
    /// </summary>
    private static byte[] WithoutText(byte[] bytes, string line)
    {
        var count = bytes.Length * 2 / 3;
        return
            count > 0
            && line.EndsWith($" {System.Text.Encoding.Latin1.GetString(bytes, 0, count)}", StringComparison.Ordinal)
            ? bytes[..count]
            : bytes;
    }

    /// <summary>A row of words pads an odd byte, which only the closing offset shows.</summary>
    private void Emit(Action<Chunk> found, string? next)
    {
        var isPadded =
            isSwapped
            && held is [.., 0]
            && next is not null
            && int.Parse(next[^1..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture) % 2 == 1;
        if (held.Length > 0)
        {
            found(new(isPadded ? held[..^1] : held, null, null));
        }

        held = [];
    }

    [GeneratedRegex(
        """
            ^ [>\s]* (?:0x)? (?<offset> 0[0-9a-f]{5,15} | 0[0-9a-f]{3}(?=:) ) (?<colon>:)?
            (?: $ | \s+ (?<word> (?:[0-9a-f]{2}){1,4} ) (?=\s|$)
                # Two spaces come before the text column, or in the middle of a row of single bytes.
                (?: (?: \s | (?<=\s[0-9a-f]{2})\s\s | - ) (?<word> (?:[0-9a-f]{2}){1,4} ) (?=[\s-]|$) )* )
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Row();
}
