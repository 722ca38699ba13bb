using System.Numerics;

namespace TunerBench.Simulators.Antennas;

/// <summary>A resistor, a coil and a capacitor, of which either of the last two may be missing.</summary>
internal sealed record LumpedAntenna(double Ohms, double? Henries, double? Farads, bool InParallel) : IAntenna
{
    public Impedance At(Frequency frequency)
    {
        var coilReactance = frequency.Radians * Henries;
        var capacitorReactance = -1 / (frequency.Radians * Farads);
        if (!InParallel)
        {
            return new(Ohms, (coilReactance ?? 0) + (capacitorReactance ?? 0));
        }

        if (Ohms == 0)
        {
            return new(0, 0);
        }

        var susceptance = -Reciprocal(coilReactance) - Reciprocal(capacitorReactance);
        return Impedance.From(1 / new Complex(1 / Ohms, susceptance));
    }

    public override string ToString() => $"an R, L and C in {(InParallel ? "parallel" : "series")}";

    /// <summary>A missing part passes no current.</summary>
    private static double Reciprocal(double? reactance) => (1 / reactance) ?? 0;
}
