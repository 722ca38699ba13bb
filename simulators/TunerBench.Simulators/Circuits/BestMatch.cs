using System.Numerics;

namespace TunerBench.Simulators.Circuits;

/// <summary>
/// The best of all a network's settings, without trying them all. With the coil fixed, the reflected power is a ratio
/// of two quadratics in the capacitor's susceptance. That has one minimum and one maximum, so the best real capacitor
/// is next to the minimum or at an end of the range.
/// </summary>
internal sealed record BestMatch(Setting Setting, Swr Swr)
{
    /// <summary>Rounding in the bound must never rule out a true best.</summary>
    private const double BoundSlack = 1e-9;

    public static BestMatch Find(
        Network network,
        Frequency frequency,
        Impedance load,
        IReadOnlyList<Circuit>? circuits = null
    )
    {
        var (henries, coilCodes) = network.Coils.ByValue;
        var (farads, capacitorCodes) = network.Capacitors.ByValue;
        var radians = frequency.Radians;
        circuits ??= network.Circuits;
        var best = new Setting(0, 0, circuits[0]);
        var least = circuits.Contains(Circuit.Bypass) ? Math.Pow(load.Reflection.Magnitude, 2) : double.MaxValue;
        foreach (var circuit in circuits.Where(circuit => circuit != Circuit.Bypass))
        {
            for (var coil = 0; coil < henries.Length; coil++)
            {
                var end = network.TerminalsFor(circuit, henries[coil], radians, load);
                var back = new Wave(
                    end.Volts - (Impedance.Reference * end.Amps),
                    end.VoltsPerB - (Impedance.Reference * end.AmpsPerB)
                );
                var forth = new Wave(
                    end.Volts + (Impedance.Reference * end.Amps),
                    end.VoltsPerB + (Impedance.Reference * end.AmpsPerB)
                );
                var ideal = Minimum(back, forth);
                if (back.Power(ideal) > (least + BoundSlack) * forth.Power(ideal))
                {
                    continue;
                }

                var found = farads.AsSpan().BinarySearch(ideal / radians);
                var above = Math.Min(found < 0 ? ~found : found, farads.Length - 1);
                foreach (var capacitor in (ReadOnlySpan<int>)[above, Math.Max(0, above - 1), 0, farads.Length - 1])
                {
                    var susceptance = radians * farads[capacitor];
                    var reflected = back.Power(susceptance) / forth.Power(susceptance);
                    if (reflected < least)
                    {
                        (least, best) = (reflected, new(coilCodes[coil], capacitorCodes[capacitor], circuit));
                    }
                }
            }
        }

        return new(best, network.Input(best, frequency, load).Swr);
    }

    /// <summary>Where the ratio's slope, a quadratic, crosses zero upwards.</summary>
    private static double Minimum(Wave back, Wave forth)
    {
        var (n0, n1, n2) = back.Coefficients;
        var (d0, d1, d2) = forth.Coefficients;
        var (a, b, c) = ((n2 * d1) - (n1 * d2), 2 * ((n2 * d0) - (n0 * d2)), (n1 * d0) - (n0 * d1));
        var root = Math.Sqrt((b * b) - (4 * a * c));
        return b >= 0 ? 2 * c / (-b - root) : (root - b) / (2 * a);
    }

    private readonly record struct Wave(Complex Fixed, Complex PerB)
    {
        public (double, double, double) Coefficients => (Dot(Fixed, Fixed), 2 * Dot(Fixed, PerB), Dot(PerB, PerB));

        public double Power(double susceptance)
        {
            var wave = Fixed + (PerB * susceptance);
            return Dot(wave, wave);
        }

        private static double Dot(Complex a, Complex b) => (a.Real * b.Real) + (a.Imaginary * b.Imaginary);
    }
}
