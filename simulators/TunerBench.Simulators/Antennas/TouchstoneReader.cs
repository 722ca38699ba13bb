using System.Numerics;

namespace TunerBench.Simulators.Antennas;

/// <summary>Touchstone 1 and 2. Of a file with several ports, the first port's reflection is the antenna.</summary>
internal sealed class TouchstoneReader(SweepBuilder sweep, int ports)
{
    private static readonly Dictionary<string, double> Units = new()
    {
        ["HZ"] = 1,
        ["KHZ"] = 1e3,
        ["MHZ"] = 1e6,
        ["GHZ"] = 1e9,
    };

    private readonly List<double> record = [];
    private double unit = 1e9;
    private string parameter = "S";
    private string format = "MA";
    private double reference = 50;
    private bool sawOptions;
    private bool sawData;
    private bool isVersion2;
    private bool isTriangular;
    private bool awaitsReference;
    private bool skipping;
    private int recordLine;
    private int? declaredCount;
    private int count;

    private int RecordLength => 1 + (isTriangular ? ports * (ports + 1) : 2 * ports * ports);

    public static bool IsOptionLine(string line) =>
        line.StartsWith('#')
        && Words(line[1..].ToUpperInvariant()) is var words
        && words.All(word =>
            Units.ContainsKey(word)
            || word is "S" or "Z" or "Y" or "G" or "H" or "RI" or "MA" or "DB" or "R"
            || Numbers.TryParse(word, out _)
        );

    public void Read(IReadOnlyList<string> lines)
    {
        var hasOptions = lines.Any(line => IsOptionLine(WithoutComment(line)));
        if (!hasOptions && !lines.Any(line => line.TrimStart().StartsWith('#')))
        {
            sweep.Warn(1, "there is no option line, so the format's defaults apply: GHz, S, MA and 50 ohms.");
        }

        for (var number = 1; number <= lines.Count; number++)
        {
            switch (WithoutComment(lines[number - 1]))
            {
                case "":
                    break;
                case ['[', ..] keyword:
                    ReadKeyword(number, keyword);
                    break;
                case ['#', ..] options when !sawOptions && (!hasOptions || IsOptionLine(options)):
                    ReadOptions(number, Words(options[1..].ToUpperInvariant()));
                    break;
                case ['#', ..]:
                    break;
                case var data when !skipping:
                    ReadData(number, data, isTitle: hasOptions && !sawOptions);
                    break;
            }
        }

        if (record.Count > 0)
        {
            throw sweep.Error(
                recordLine,
                $"expected {RecordLength} numbers for this frequency, and found {record.Count}. The file may be cut short."
            );
        }

        if (declaredCount is { } declared && declared != count)
        {
            throw sweep.Error(
                lines.Count,
                $"[Number of Frequencies] says {declared}, but there are {count}. The file may be cut short."
            );
        }
    }

    public static string WithoutComment(string line) => line.Split('!')[0].Trim();

    private static string[] Words(string text) => text.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries);

    private void ReadOptions(int line, string[] words)
    {
        if (sawData)
        {
            throw sweep.Error(line, "the option line comes after data. Move it to the top.");
        }

        sawOptions = true;
        for (var i = 0; i < words.Length; i++)
        {
            switch (words[i])
            {
                case var word when Units.TryGetValue(word, out var scale):
                    unit = scale;
                    break;
                case "S" or "Z" or "Y":
                    parameter = words[i];
                    break;
                case "RI" or "MA" or "DB":
                    format = words[i];
                    break;
                case ['R', ..] word when word.Length > 1 ? Numbers.TryParse(word[1..], out _) : i + 1 < words.Length:
                    SetReference(line, word.Length > 1 ? word[1..] : words[++i]);
                    break;
                default:
                    throw sweep.Error(
                        line,
                        $"cannot use '{words[i]}' in the option line. It takes a unit (Hz, kHz, MHz, GHz), S, Z or Y, then RI, MA or DB, and R with the reference, as in '# MHz S RI R 50'."
                    );
            }
        }
    }

    private void SetReference(int line, string word) =>
        reference =
            Numbers.TryParse(word, out var ohms) && ohms > 0
                ? ohms
                : throw sweep.Error(line, $"the reference '{word}' is not a resistance above 0.");

    private void ReadKeyword(int line, string text)
    {
        var close = text.IndexOf(']');
        var values = Words(text[(close + 1)..]);
        int Whole() =>
            values is [var word]
            && int.TryParse(word, CultureInfo.InvariantCulture, out var value)
            && value is > 0 and < 10_000_000
                ? value
                : throw sweep.Error(line, $"{text[..(close + 1)]} needs a whole number.");
        switch (string.Join(' ', Words(text[1..Math.Max(1, close)])).ToUpperInvariant())
        {
            case "VERSION":
                isVersion2 = values is not [['1', ..]];
                break;
            case "NUMBER OF PORTS":
                ports = Math.Min(Whole(), 100);
                break;
            case "NUMBER OF FREQUENCIES":
                declaredCount = Whole();
                break;
            case "MATRIX FORMAT":
                isTriangular = !values.Contains("Full", StringComparer.OrdinalIgnoreCase);
                break;
            case "REFERENCE":
                // The values may follow on the next lines, where only the first port's matters.
                awaitsReference = true;
                ReadData(line, string.Join(' ', values), isTitle: false);
                break;
            case "NETWORK DATA" or "END INFORMATION":
                skipping = false;
                break;
            case "NOISE DATA" or "BEGIN INFORMATION" or "END":
                skipping = true;
                break;
        }
    }

    private void ReadData(int line, string text, bool isTitle)
    {
        var words = Words(text) is [var only] && only.Count(c => c == ',') >= 2 ? only.Split(',') : Words(text);
        if (
            words.Length == 0
            || (!Numbers.TryParse(words[0].TrimEnd(','), out _) && (isTitle || (!sawData && sawOptions)))
        )
        {
            return;
        }

        if (awaitsReference)
        {
            SetReference(line, words[0]);
            (awaitsReference, skipping) = (false, ports > words.Length);
            return;
        }

        // Version 1 puts a two-port's noise figures after its data, five to a line.
        if (ports == 2 && !isVersion2 && sawData && record.Count == 0 && words.Length == 5)
        {
            return;
        }

        (sawData, recordLine) = (true, record.Count == 0 ? line : recordLine);
        record.AddRange(
            words.Select(word =>
                Numbers.TryParse(word.TrimEnd(','), out var value)
                    ? value
                    : throw sweep.Error(line, $"'{word}' is not a number.")
            )
        );
        if (record.Count > RecordLength || (ports == 1 && !isVersion2 && record.Count < RecordLength))
        {
            throw sweep.Error(
                recordLine,
                $"expected {RecordLength} numbers for a file with {ports} port{(ports == 1 ? "" : "s")}, and found {record.Count}."
            );
        }

        if (record.Count == RecordLength)
        {
            sweep.Add(recordLine, record[0] * unit, ToImpedance(record[1], record[2]));
            record.Clear();
            count++;
        }
    }

    private Impedance ToImpedance(double first, double second)
    {
        if (ports > 1 && parameter != "S")
        {
            throw sweep.Error(
                recordLine,
                $"{parameter}11 of a file with several ports is not the impedance of an antenna. Export S parameters, or one port."
            );
        }

        if (format == "MA" && first < 0)
        {
            throw sweep.Error(
                recordLine,
                "a magnitude cannot be negative. If these are real and imaginary parts or decibels, say RI or DB in the option line."
            );
        }

        var value =
            format == "RI"
                ? new(first, second)
                : Complex.FromPolarCoordinates(
                    format == "DB" ? Math.Pow(10, first / 20) : first,
                    second * Math.PI / 180
                );
        // Version 1 divides Z by the reference and multiplies Y by it; version 2 does neither.
        var scale = isVersion2 ? 1 : reference;
        return parameter switch
        {
            "Z" => Impedance.From(value * scale),
            "Y" => value == Complex.Zero ? FixedAntenna.Open.Impedance : Impedance.From(scale / value),
            _ => Impedance.FromReflection(value, reference),
        };
    }
}
