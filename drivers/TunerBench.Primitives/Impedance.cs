using System.Numerics;
using System.Text.RegularExpressions;

namespace TunerBench;

/// <summary>A complex impedance in ohms.</summary>
/// <param name="R">The resistance.</param>
/// <param name="X">The reactance; above zero is inductive.</param>
public readonly partial record struct Impedance(double R, double X)
{
    /// <summary>The impedance that radios expect, in ohms.</summary>
    public const double Reference = 50;

    /// <summary>Stands for an open circuit, whose resistance is infinite.</summary>
    private const double OpenCircuit = 1e12;

    private const string Number = @"\d{1,12}(?:\.\d+|,\d\d?)?(?:e[+-]?\d)?";

    /// <summary>The reflection coefficient against <see cref="Reference"/>.</summary>
    public Complex Reflection => (Ohms - Reference) / (Ohms + Reference);

    /// <summary>The SWR against <see cref="Reference"/>.</summary>
    public Swr Swr
    {
        get
        {
            var reflected = ((R - Reference) * (R - Reference)) + (X * X);
            var forward = ((R + Reference) * (R + Reference)) + (X * X);
            return Swr.FromReflection(Math.Sqrt(reflected / forward));
        }
    }

    internal Complex Ohms => new(R, X);

    /// <summary>Reads text such as <c>50</c>, <c>120-j80</c> or <c>25 + 40j ohms</c>.</summary>
    /// <exception cref="InputException">The text is not a passive impedance.</exception>
    public static Impedance Parse(string text)
    {
        if (!TryParse(text, out var impedance))
        {
            throw new InputException(
                $"'{text}' is not an impedance. "
                    + "Write a resistance of 0 or more and an optional reactance, such as 50 or 120-j80."
            );
        }

        return impedance;
    }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{R:0.#}{(X < 0 ? '-' : '+')}j{Math.Abs(X):0.#} ohms");

    internal static Impedance From(Complex ohms) => new(ohms.Real, ohms.Imaginary);

    internal static Impedance FromReflection(Complex reflection, double reference = Reference) =>
        reflection == Complex.One ? new(OpenCircuit, 0) : From(reference * (1 + reflection) / (1 - reflection));

    internal static bool TryParse(string text, out Impedance impedance)
    {
        var match = Pattern().Match(text.Replace('−', '-').Replace('–', '-').Replace('\u2126', 'Ω'));
        var parts = match.Groups;
        double Part(string name) =>
            parts[name].Success ? double.Parse(parts[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;

        var resistance = Part("r") * (parts["kilo"].Success ? 1000 : 1);
        var reactance = Part("x") * (parts["lastKilo"].Success ? 1000 : 1);
        impedance = new(resistance, parts["sign"].Value == "-" ? -reactance : reactance);

        // In 1.2-j0.8 kΩ the k is for both parts, and in 50-j1.2k for one.
        var isAmbiguous = parts["lastKilo"].Success && !parts["kilo"].Success;
        return match.Success && !isAmbiguous;
    }

    [GeneratedRegex(
        $@"^\s*(?<r>{Number})\s*(?<kilo>k)?\s*(?:ohms?|Ω)?\s*"
            + $@"(?:(?<sign>[+-])\s*(?:j\s*(?<x>{Number})|(?<x>{Number})\s*j)\s*(?<lastKilo>k)?\s*(?:ohms?|Ω)?\s*)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ECMAScript
    )]
    private static partial Regex Pattern();
}
