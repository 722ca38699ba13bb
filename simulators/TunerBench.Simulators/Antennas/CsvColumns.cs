using System.Numerics;
using System.Text.RegularExpressions;

namespace TunerBench.Simulators.Antennas;

/// <summary>Which columns of a table hold the frequency and the impedance, going by their headings.</summary>
internal sealed record CsvColumns(int Frequency, int First, int Second, Func<double, double, Impedance> ToImpedance)
{
    private const string Real = "re|real|realpart|realteil";
    private const string Imaginary = "im|imag|imaginary|imaginarypart|imaginärteil";
    private const string Reflection = "s11|gamma|rho";

    /// <summary>In order of preference: the pairs of headings that fix an impedance.</summary>
    private static readonly (string First, string Second, Func<double, double, Impedance> ToImpedance)[] Pairs =
    [
        (
            $"r|rs|zr|resistance|seriesresistance|widerstand|z({Real})|({Real})z",
            $"j?x|xs|zi|reactance|seriesreactance|reaktanz|blindwiderstand|z({Imaginary})|({Imaginary})z",
            (r, x) => new(r, x)
        ),
        (
            $"({Reflection})({Real})|({Real})({Reflection})",
            $"({Reflection})({Imaginary})|({Imaginary})({Reflection})",
            (re, im) => Impedance.FromReflection(new(re, im))
        ),
        (
            $"({Reflection})(mag|magnitude|lin)?|mag({Reflection})",
            $"({Reflection})(phase|angle?)|(phase|angle?)({Reflection})?",
            (size, degrees) => Impedance.FromReflection(Polar(size, degrees))
        ),
        (
            $"({Reflection})(db|logmag)|db({Reflection})|(rl|returnloss)(db)?",
            $"({Reflection}|rl)(phase|angle?)|(phase|angle?)({Reflection})",
            (decibels, degrees) => Impedance.FromReflection(Polar(Math.Pow(10, -Math.Abs(decibels) / 20), degrees))
        ),
        ($"({Reflection})(db|logmag)|db({Reflection})", "phase|angle?", (decibels, degrees) =>
            Impedance.FromReflection(Polar(Math.Pow(10, decibels / 20), degrees))
        ),
        ("z|zmag|magz|impedance", "z(phase|angle?)|(phase|angle?)z|theta", (ohms, degrees) =>
            Impedance.From(Polar(ohms, degrees))
        ),
    ];

    public static CsvColumns Plain { get; } = new(0, 1, 2, Pairs[0].ToImpedance);

    public static int FrequencyColumn(string[] headings) =>
        Array.FindIndex(headings, heading =>
            Regex.IsMatch(Plainly(heading), "^((f|fq|fr[eé]q[a-z]*|stimulus)([kmg]?hz)?|[kmg]?hz)$")
        );

    /// <summary>Null when the headings do not fix an impedance.</summary>
    public static CsvColumns? From(string[] headings)
    {
        // A reactance between bars has lost its sign, and with it half of what a tuner needs to know.
        var plain = Array.ConvertAll(headings, heading =>
            Regex.IsMatch(heading, @"\|\s*x", RegexOptions.IgnoreCase) ? "" : Plainly(heading)
        );
        int Find(string pattern) => Array.FindIndex(plain, heading => Regex.IsMatch(heading, $"^({pattern})$"));
        return Pairs
            .Select(pair => new CsvColumns(
                FrequencyColumn(headings),
                Find(pair.First),
                Find(pair.Second),
                pair.ToImpedance
            ))
            .FirstOrDefault(found => found is { First: >= 0, Second: >= 0 });
    }

    public static double? UnitIn(string text) =>
        Regex.Match(
            text,
            @"(?:([kmg])(?:ilo|ega|iga)?[\s_-]*)?h(?:ert)?z",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        )
            is { Success: true } unit
            ? unit.Groups[1].Value.ToLowerInvariant() switch
            {
                "k" => 1e3,
                "m" => 1e6,
                "g" => 1e9,
                _ => 1,
            }
            : null;

    private static Complex Polar(double size, double degrees) =>
        Complex.FromPolarCoordinates(size, degrees * Math.PI / 180);

    /// <summary>Without case, punctuation, or the units that say nothing more.</summary>
    private static string Plainly(string heading) =>
        Regex.Replace(heading.ToLowerInvariant(), @"ohms?|\bdeg(rees?)?\b|\bin\b|[^a-z0-9äé]", "");
}
