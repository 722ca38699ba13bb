using System.Text.RegularExpressions;

namespace TunerBench.Simulators.Antennas;

/// <summary>
/// An analyser's or a spreadsheet's table. The heading and the rows are split apart from each other, because AntScope2
/// writes one with semicolons and the others with commas; a CSV library would take one separator for the file.
/// </summary>
internal sealed partial class CsvReader(SweepBuilder sweep, string[] lines)
{
    /// <summary>Commas come last, since they are also decimal marks.</summary>
    private static readonly char[] Separators = [';', '\t', '|', ' ', ','];

    public void Read()
    {
        var rows = Rows();
        if (rows.Count == 0)
        {
            return;
        }

        var (headingLine, headings) = Heading(rows[0].Line);
        var columns = headings is null
            ? Unheaded(rows)
            : CsvColumns.From(headings)
                ?? throw sweep.Error(
                    headingLine,
                    "no columns here fix an impedance. It takes R and X (with its sign), or S11 with its phase; SWR or |Z| alone is not enough."
                );
        var mark = DecimalMark(rows);
        double Number((int Line, string[] Cells) row, int column) =>
            headings is not null && row.Cells.Length > headings.Length
                ? throw sweep.Error(
                    row.Line,
                    $"{row.Cells.Length} values under {headings.Length} headings. If commas are decimal marks too, separate the columns with semicolons."
                )
                : Parse(row.Cells.ElementAtOrDefault(column) ?? "", mark)
                    ?? throw sweep.Error(
                        row.Line,
                        $"'{row.Cells.ElementAtOrDefault(column)}' in column {column + 1} is not a number."
                    );
        var stated = headings is null
            ? null
            : CsvColumns.UnitIn(headings[columns.Frequency])
                ?? CsvColumns.UnitIn(string.Concat(lines[headingLine..(rows[0].Line - 1)]));
        var unit = new Lazy<double>(() =>
            stated ?? GuessUnit(rows[0].Line, [.. rows.Select(row => Number(row, columns.Frequency))])
        );
        foreach (var row in rows)
        {
            var hertz =
                Number(row, columns.Frequency) * (CsvColumns.UnitIn(row.Cells[columns.Frequency]) ?? unit.Value);
            sweep.Add(row.Line, hertz, columns.ToImpedance(Number(row, columns.First), Number(row, columns.Second)));
        }
    }

    private static string[] Split(string line, char separator)
    {
        var (cells, start, isQuoted) = (new List<string>(), 0, false);
        for (var at = 0; at <= line.Length; at++)
        {
            isQuoted ^= at < line.Length && line[at] == '"';
            if (at == line.Length || (line[at] == separator && !isQuoted))
            {
                cells.Add(line[start..at].Trim().Trim('"').Trim());
                start = at + 1;
            }
        }

        return separator == ' '
            ? [.. cells.Where(cell => cell.Length > 0)]
            : [.. cells.Take(cells.FindLastIndex(cell => cell.Length > 0) + 1)];
    }

    private static double? Parse(string cell, char? mark = null)
    {
        var digits = UnitSuffix().Replace(cell, "").TrimStart('\'');
        digits = mark is null ? digits : Grouping().Replace(digits, group => group.Value[0] == mark ? group.Value : "");
        return digits is [.., not ','] && Numbers.TryParse(digits, out var value) ? value : null;
    }

    private static int NumbersIn(string[] cells) => cells.Count(cell => Parse(cell) is not null);

    /// <summary>"7,100" alone could be either; any number in the file with other than three digits after its mark settles it.</summary>
    private static char? DecimalMark(List<(int Line, string[] Cells)> rows)
    {
        var marks = rows.SelectMany(row => row.Cells)
            .Where(cell => Parse(cell) is not null)
            .Select(cell => SureMark().Match(cell))
            .Where(match => match.Success)
            .Select(match => match.Groups["mark"].Value[0])
            .Distinct()
            .ToList();
        return marks is [var only] ? only : null;
    }

    [GeneratedRegex(@"\s*([kmg]?hz|ohms?|Ω|db|°)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitSuffix();

    [GeneratedRegex(@"(?<=\d)[.,](?=\d{3}(\D|$))")]
    private static partial Regex Grouping();

    [GeneratedRegex(@"(?<mark>[.,])(\d{1,2}|\d{4,})([^\d.,]|$)|^[-+]?(0|\d{4,})(?<mark>[.,])\d+$")]
    private static partial Regex SureMark();

    /// <summary>From the first row of numbers on, every line that holds one. Titles, comments and blank lines hold none.</summary>
    private List<(int Line, string[] Cells)> Rows()
    {
        var candidates = lines
            .Index()
            .Where(line => line.Item.TrimStart() is [not ('#' or '!'), ..] && line.Item.Any(char.IsAsciiDigit))
            .ToList();
        var sample = candidates.TakeLast(50).ToList();
        var separator = Array.Find(Separators, separator =>
            sample.Count(line => NumbersIn(Split(line.Item, separator)) >= 2) * 2 > sample.Count
        );
        var rows = candidates.Select(line =>
            (Line: line.Index + 1, Cells: Split(line.Item, separator == default ? ',' : separator))
        );
        return
        [
            .. rows.SkipWhile(row =>
                    NumbersIn(row.Cells) < 2 || NumbersIn(row.Cells) * 2 <= row.Cells.Count(cell => cell.Length > 0)
                )
                .Where(row => NumbersIn(row.Cells) > 0),
        ];
    }

    private (int Line, string[]? Headings) Heading(int firstRow)
    {
        for (var line = firstRow - 1; line >= Math.Max(1, firstRow - 50); line--)
        {
            var text = lines[line - 1].TrimStart('#', '!');
            // With spaces as separators, a unit in brackets stays with its heading.
            var splits = Separators
                .OrderBy(separator => separator is ' ' or '|')
                .Select(separator =>
                    Split(separator == ' ' ? Regex.Replace(text, @"\s+(?=[(\[])", "") : text, separator)
                );
            if (
                splits.FirstOrDefault(cells => cells.Length >= 2 && CsvColumns.FrequencyColumn(cells) >= 0) is
                { } headings
            )
            {
                return (line, headings);
            }
        }

        return (0, null);
    }

    private CsvColumns Unheaded(List<(int Line, string[] Cells)> rows) =>
        rows.TrueForAll(row => row.Cells.Length == 3)
        && rows.Exists(row => Parse(row.Cells[1]) > 1.2)
        && rows.TrueForAll(row => Parse(row.Cells[1]) is not < -5)
            ? CsvColumns.Plain
            : throw sweep.Error(
                rows[0].Line,
                "with no heading, it is not plain what the columns are. Add a first line such as: Frequency (MHz),R,X"
            );

    private double GuessUnit(int line, List<double> values)
    {
        var (name, unit) = (values.Min(), values.Max()) switch
        {
            (>= 0.01, <= 100) or (>= 0.01 and < 60, < 1500) => ("MHz", 1e6),
            (>= 1000, < 100_000) => ("kHz", 1e3),
            (>= 100_000, >= 1_500_000) => ("Hz", 1),
            _ => throw sweep.Error(
                line,
                "the frequency has no unit, and its values fit more than one. Put it in the heading, as in: Frequency (MHz)"
            ),
        };
        sweep.Warn(line, $"the frequency has no unit, so it is taken as {name}, which puts it on HF.");
        return unit;
    }
}
