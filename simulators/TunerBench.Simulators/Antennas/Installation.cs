using System.Numerics;

namespace TunerBench.Simulators.Antennas;

/// <summary>A resistor, a coil and a capacitor, of which either of the last two may be missing.</summary>
internal sealed record LumpedAntenna(double Ohms, double? Henries, double? Farads, bool InParallel) : IAntenna
{
    public Impedance At(Frequency frequency)
    {
        var (coil, capacitor) = (frequency.Radians * Henries, -1 / (frequency.Radians * Farads));
        return !InParallel ? new(Ohms, (coil ?? 0) + (capacitor ?? 0))
            : Ohms == 0 ? default
            : Impedance.From(1 / new Complex(1 / Ohms, -((1 / coil) ?? 0) - ((1 / capacitor) ?? 0)));
    }

    public override string ToString() => $"an R, L and C in {(InParallel ? "parallel" : "series")}";
}

/// <summary>A uniform line. Its loss is given at 10 MHz and grows with the root of the frequency, as the skin effect does.</summary>
internal sealed record FeedLine(double Metres, double Ohms, double VelocityFactor, double DecibelsPer100Metres)
{
    private const double LightSpeed = 299_792_458;

    public Impedance Transform(Impedance load, Frequency frequency)
    {
        var nepers = DecibelsPer100Metres / 100 * Metres * Math.Sqrt(frequency.Megahertz / 10) * Math.Log(10) / 20;
        var radians = frequency.Radians * Metres / (VelocityFactor * LightSpeed);
        return Impedance.FromReflection(
            (load.Ohms - Ohms) / (load.Ohms + Ohms) * Complex.Exp(-2 * new Complex(nepers, radians)),
            Ohms
        );
    }
}

/// <summary>An antenna as it stands outside: behind its feed line, in the weather, on a connector that can come open.</summary>
internal sealed record Installation(IAntenna Radiator) : IAntenna
{
    /// <summary>Rain is assumed to put a little capacitance and leakage across the feed point.</summary>
    public const double WetFarads = 30e-12,
        WetOhms = 2000;

    public FeedLine? Line { get; init; }

    public bool IsWet { get; init; }

    /// <summary>At the feed point, so that the line is left as an open stub.</summary>
    public bool IsOpen { get; init; }

    public Impedance At(Frequency frequency)
    {
        var load = (IsOpen ? FixedAntenna.Open : Radiator).At(frequency);
        load = IsWet
            ? Impedance.From(load.Ohms / (1 + (load.Ohms * new Complex(1 / WetOhms, frequency.Radians * WetFarads))))
            : load;
        return Line?.Transform(load, frequency) ?? load;
    }

    public override string ToString() =>
        $"{Radiator}{(Line is null ? "" : Invariant($" behind {Line.Metres} m of line"))}{(IsWet ? ", wet" : "")}{(IsOpen ? ", disconnected" : "")}";
}
