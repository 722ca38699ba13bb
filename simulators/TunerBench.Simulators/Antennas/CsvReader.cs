namespace TunerBench.Simulators.Antennas;

/// <summary>An analyser's or a spreadsheet's table.</summary>
internal sealed class CsvReader
{
    /// <summary>With no value above this, the second column could be a reflection and not a resistance.</summary>
    private const double MostReflection = 1.2;

    /// <summary>A drifted calibration gives a slightly negative resistance; under this, it could be decibels.</summary>
    private const double LeastResistance = -5;

    private readonly SweepBuilder sweep;
    private readonly string[] lines;
    private readonly List<CsvRow> rows;
    private readonly CsvRow? heading;
    private readonly char? decimalMark;

    public CsvReader(SweepBuilder sweep, string[] lines)
    {
        this.sweep = sweep;
        this.lines = lines;
        rows = CsvLayout.Rows(lines);
        heading = rows.Count == 0 ? null : CsvLayout.Heading(lines, FirstLine);
        decimalMark = CsvNumbers.DecimalMarkOf(rows.SelectMany(row => row.Cells));
    }

    private int FirstLine => rows[0].Line;

    public void Read()
    {
        if (rows.Count == 0)
        {
            return;
        }

        var columns = heading is { } named ? ColumnsUnder(named) : UnheadedColumns();

        // Guessing warns, and can fail, so it waits for a row that has no unit of its own.
        var tableUnit = new Lazy<double>(() => StatedUnit(columns.Frequency) ?? GuessUnit(columns.Frequency));
        foreach (var row in rows)
        {
            var frequency = Number(row, columns.Frequency);
            var unit = CsvColumns.UnitIn(row.Cells[columns.Frequency]) ?? tableUnit.Value;
            var impedance = columns.ToImpedance(Number(row, columns.First), Number(row, columns.Second));
            sweep.Add(row.Line, frequency * unit, impedance);
        }
    }

    private CsvColumns ColumnsUnder(CsvRow named) =>
        CsvColumns.From(named.Cells)
        ?? throw sweep.Error(
            named.Line,
            "no columns here fix an impedance. It takes R and X (with its sign), or S11 with its phase; "
                + "SWR or |Z| alone is not enough."
        );

    private CsvColumns UnheadedColumns()
    {
        var hasThreeColumns = rows.TrueForAll(row => row.Cells.Length == 3);
        if (!hasThreeColumns || !IsResistance(CsvColumns.Plain.First))
        {
            throw sweep.Error(
                FirstLine,
                "with no heading, it is not plain what the columns are. Add a first line such as: Frequency (MHz),R,X"
            );
        }

        return CsvColumns.Plain;
    }

    private bool IsResistance(int column)
    {
        var values = rows.ConvertAll(row => CsvNumbers.Parse(row.Cells[column]));
        return values.Exists(value => value > MostReflection) && !values.Exists(value => value < LeastResistance);
    }

    private double Number(CsvRow row, int column)
    {
        if (heading is { Cells.Length: var headings } && row.Cells.Length > headings)
        {
            throw sweep.Error(
                row.Line,
                $"{row.Cells.Length} values under {headings} headings. "
                    + "If commas are decimal marks too, separate the columns with semicolons."
            );
        }

        var cell = row.Cells.ElementAtOrDefault(column) ?? "";
        return CsvNumbers.Parse(cell, decimalMark)
            ?? throw sweep.Error(row.Line, $"'{cell}' in column {column + 1} is not a number.");
    }

    private double? StatedUnit(int column)
    {
        if (heading is not { } named)
        {
            return null;
        }

        var betweenHeadingAndRows = string.Concat(lines[named.Line..(FirstLine - 1)]);
        return CsvColumns.UnitIn(named.Cells[column]) ?? CsvColumns.UnitIn(betweenHeadingAndRows);
    }

    private double GuessUnit(int column)
    {
        var values = rows.ConvertAll(row => Number(row, column));
        var (name, unit) = (values.Min(), values.Max()) switch
        {
            (>= 0.01, <= 100) or (>= 0.01 and < 60, < 1500) => ("MHz", 1e6),
            (>= 1000, < 100_000) => ("kHz", 1e3),
            (>= 100_000, >= 1_500_000) => ("Hz", 1),
            _ => throw sweep.Error(
                FirstLine,
                "the frequency has no unit, and its values fit more than one. "
                    + "Put it in the heading, as in: Frequency (MHz)"
            ),
        };
        sweep.Warn(FirstLine, $"the frequency has no unit, so it is taken as {name}, which puts it on HF.");
        return unit;
    }
}
