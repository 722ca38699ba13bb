using System.Numerics;
using System.Text;

namespace TunerBench.Firmware.Displays;

/// <summary>
/// Reads text off an OLED, at single or double size, by matching it with the five-column font in the firmware's image.
/// </summary>
internal sealed class PixelReader
{
    private const int GlyphColumns = 5;
    private const int GlyphRows = 7;
    private const int GlyphMask = (1 << GlyphRows) - 1;
    private const int Glyphs = 'z' - ' ' + 1;

    private readonly Dictionary<long, char> letters = [];

    private PixelReader(ReadOnlySpan<byte> font)
    {
        for (var index = 1; index < Glyphs; index++)
        {
            var shape = font.Slice(index * GlyphColumns, GlyphColumns).ToArray().Select(column => column & GlyphMask);
            letters.TryAdd(shape.Aggregate(0L, Append), (char)(' ' + index));
        }

        letters.Remove(0);
    }

    /// <summary>Null if the program has no table of such glyphs in ASCII order.</summary>
    public static PixelReader? WithFontIn(ReadOnlySpan<byte> program)
    {
        for (var start = 0; start + (Glyphs * GlyphColumns) <= program.Length; start++)
        {
            // A space, an exclamation mark and a double quote.
            if (
                program[start..] is [0, 0, 0, 0, 0, 0, 0, > 0, 0, 0, 0, > 0 and var left, 0, var right, 0, ..]
                && left == right
            )
            {
                return new(program[start..]);
            }
        }

        return null;
    }

    public string Read(byte[] pixels)
    {
        var columns = new ulong[Oled.Width];
        foreach (var (index, band) in pixels.Index())
        {
            columns[index % Oled.Width] |= (ulong)band << (index / Oled.Width * 8);
        }

        // A part of one letter can look like another, so the line that explains most pixels is taken first.
        List<Letter> found = [];
        while (BestLine(columns) is [_, ..] line)
        {
            line.ForEach(letter => letter.Erase(columns));
            found.AddRange(line);
        }

        return string.Join(
            '\n',
            found.GroupBy(letter => (letter.Top + (letter.Scale * 3)) / 8).OrderBy(row => row.Key).Select(Spell)
        );
    }

    private static long Append(long shape, int column) => (shape << 8) | (uint)column;

    private static string Spell(IEnumerable<Letter> row)
    {
        var text = new StringBuilder();
        int? end = null;
        foreach (var letter in row.OrderBy(letter => letter.Left))
        {
            var pitch = (GlyphColumns + 1) * letter.Scale;
            var spaces = (letter.Left - end + (pitch / 2)) / pitch ?? 0;
            text.Append(' ', Math.Max(0, spaces)).Append(letter.Value);
            end = letter.Left + pitch;
        }

        return text.ToString();
    }

    /// <summary>A column at single size, or a value that no glyph has if it is not evenly enlarged.</summary>
    private static int Shrink(ulong column, int scale)
    {
        if (scale == 1)
        {
            return (int)column & GlyphMask;
        }

        var shrunk = 0;
        for (var row = 0; row < GlyphRows; row++)
        {
            var pair = (int)(column >> (2 * row)) & 3;
            shrunk |= pair is 0 or 3 ? (pair & 1) << row : 0x80;
        }

        return shrunk;
    }

    private List<Letter> BestLine(ulong[] columns)
    {
        var height = 64 - BitOperations.LeadingZeroCount(columns.Aggregate((one, other) => one | other));
        var lines =
            from scale in Enumerable.Range(1, 2)
            from top in Enumerable.Range(0, height)
            select LineAt(columns, top, scale) into line
            where line.Exists(letter => char.IsLetterOrDigit(letter.Value) || letter.Value == '=')
            select line;
        return lines.MaxBy(line => line.Sum(letter => letter.Ink)) ?? [];
    }

    private List<Letter> LineAt(ulong[] columns, int top, int scale)
    {
        var shrunk = Array.ConvertAll(columns, column => Shrink(column >> top, scale));
        List<Letter> line = [];
        for (var left = 0; left + (GlyphColumns * scale) <= columns.Length; left++)
        {
            var shape = 0L;
            for (var column = 0; column < GlyphColumns; column++)
            {
                var at = left + (column * scale);
                shape = Append(shape, shrunk[at] == shrunk[at + scale - 1] ? shrunk[at] : 0x80);
            }

            var standsAlone = shrunk.ElementAtOrDefault(left + (GlyphColumns * scale)) == 0;
            if (shape != 0 && standsAlone && letters.TryGetValue(shape, out var value))
            {
                line.Add(new(value, left, top, scale, Ink: BitOperations.PopCount((ulong)shape) * scale * scale));
                left += (GlyphColumns * scale) - 1;
            }
        }

        return line;
    }

    private sealed record Letter(char Value, int Left, int Top, int Scale, int Ink)
    {
        public void Erase(ulong[] columns)
        {
            var rows = ((1UL << (GlyphRows * Scale)) - 1) << Top;
            for (var offset = 0; offset < GlyphColumns * Scale; offset++)
            {
                columns[Left + offset] &= ~rows;
            }
        }
    }
}
