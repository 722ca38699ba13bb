using System.Numerics;

namespace TunerBench.Simulators.Antennas;

/// <summary>What a Touchstone file's option line says its numbers mean, starting from the format's defaults.</summary>
internal sealed class TouchstoneOptions(SweepBuilder sweep)
{
    private static readonly Dictionary<string, double> Units = new()
    {
        ["HZ"] = 1,
        ["KHZ"] = 1e3,
        ["MHZ"] = 1e6,
        ["GHZ"] = 1e9,
    };

    private string format = "MA";
    private double reference = 50;
    private bool hasReference;

    /// <summary>In hertz.</summary>
    public double Unit { get; private set; } = Units["GHZ"];

    public string Parameter { get; private set; } = "S";

    public static bool IsOptionLine(string line) => line.StartsWith('#') && WordsOf(line).All(IsOptionWord);

    public void Read(int line, string text)
    {
        var words = new Queue<string>(WordsOf(text));
        while (words.TryDequeue(out var word))
        {
            switch (word)
            {
                case var _ when Units.TryGetValue(word, out var hertz):
                    Unit = hertz;
                    break;
                case "S" or "Z" or "Y":
                    Parameter = word;
                    break;
                case "RI" or "MA" or "DB":
                    format = word;
                    break;
                case "R" when words.Count > 0:
                    SetReference(line, words.Dequeue());
                    break;
                case ['R', .. var ohms] when Numbers.TryParse(ohms, out _):
                    SetReference(line, ohms);
                    break;
                case var _ when hasReference && Numbers.TryParse(word, out _):
                    // The references of further ports, of which only the first port's matters.
                    break;
                default:
                    throw sweep.Error(
                        line,
                        $"cannot use '{word}' in the option line. It takes a unit (Hz, kHz, MHz, GHz), S, Z or Y, "
                            + "then RI, MA or DB, and R with the reference, as in '# MHz S RI R 50'."
                    );
            }
        }
    }

    public void SetReference(int line, string word)
    {
        if (!Numbers.TryParse(word, out var ohms) || ohms <= 0)
        {
            throw sweep.Error(line, $"the reference '{word}' is not a resistance above 0.");
        }

        reference = ohms;
        hasReference = true;
    }

    /// <summary>Field solvers can leave data against a port's own impedance, which they give in comments.</summary>
    public void CheckPortImpedance(int line, string[] parts)
    {
        var isTheReference =
            parts is [var real, var imaginary, ..]
            && Numbers.TryParse(real, out var resistance)
            && Numbers.TryParse(imaginary, out var reactance)
            && Complex.Abs(new Complex(resistance, reactance) - reference) < reference / 100;
        if (!isTheReference && !hasReference)
        {
            throw sweep.Error(line, "the data is against the port's own impedance. Export it renormalised to 50 ohms.");
        }
    }

    public Impedance ToImpedance(int line, double first, double second, bool isVersion2)
    {
        var value = ToComplex(line, first, second);
        // Version 1 divides Z by the reference and multiplies Y by it; version 2 does neither.
        var scale = isVersion2 ? 1 : reference;
        return Parameter switch
        {
            "Z" => Impedance.From(value * scale),
            "Y" when value == Complex.Zero => FixedAntenna.Open.Impedance,
            "Y" => Impedance.From(scale / value),
            _ => Impedance.FromReflection(value, reference),
        };
    }

    private static string[] WordsOf(string optionLine) => TouchstoneText.Words(optionLine[1..].ToUpperInvariant());

    private static bool IsOptionWord(string word) =>
        Units.ContainsKey(word)
        || word is "S" or "Z" or "Y" or "G" or "H" or "RI" or "MA" or "DB" or "R"
        || Numbers.TryParse(word.TrimStart('R'), out _);

    private Complex ToComplex(int line, double first, double second)
    {
        if (format == "MA" && first < 0)
        {
            throw sweep.Error(
                line,
                "a magnitude cannot be negative. "
                    + "If these are real and imaginary parts or decibels, say RI or DB in the option line."
            );
        }

        return format switch
        {
            "RI" => new(first, second),
            "DB" => Polar.FromDecibels(first, second),
            _ => Polar.FromDegrees(first, second),
        };
    }
}
