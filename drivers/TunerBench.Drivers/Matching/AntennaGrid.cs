using System.Numerics;

namespace TunerBench.Drivers.Matching;

/// <summary>Candidate antennas all over the Smith chart, scored against each reading, to start the fit in the right valley.</summary>
internal sealed class AntennaGrid(Frequency frequency)
{
    private static readonly Impedance[] Loads = [.. Rings()];

    private readonly Belief nominal = new(frequency, new(Impedance.Reference, 0));
    private readonly double[] misfits = new double[Loads.Length];

    public void Score(Observation reading)
    {
        var ladder = nominal.LadderAt(reading.Setting);
        for (var i = 0; i < Loads.Length; i++)
        {
            // The grid is coarse, which matters most where the reflection changes fastest: near a match.
            var predicted = ladder.Reflection(Loads[i]);
            var spread = reading.Spread + (0.15 * (1 - (predicted * reading.Reflection)));
            misfits[i] += Math.Min(25, Math.Pow((predicted - reading.Reflection) / spread, 2));
        }
    }

    /// <summary>The likeliest antennas, no two of them alike.</summary>
    public List<Impedance> Likeliest(int count)
    {
        var chosen = new List<Impedance>();
        while (chosen.Count < count)
        {
            var best = -1;
            for (var i = 0; i < Loads.Length; i++)
            {
                var load = Loads[i];
                best =
                    (best < 0 || misfits[i] < misfits[best]) && !chosen.Exists(other => AreAlike(load, other))
                        ? i
                        : best;
            }

            chosen.Add(Loads[best]);
        }

        return chosen;
    }

    /// <summary>Whether a match for one would leave an SWR under about 2.4 on the other.</summary>
    private static bool AreAlike(Impedance a, Impedance b) =>
        ((a.R - b.R) * (a.R - b.R)) + ((a.X - b.X) * (a.X - b.X)) < 0.8 * a.R * b.R;

    private static IEnumerable<Impedance> Rings()
    {
        for (var swr = 1.15; swr < 400; swr *= 1.45)
        {
            var points = (int)Math.Clamp(8 * (swr - (1 / swr)), 4, 96);
            for (var point = 0; point < points; point++)
            {
                yield return Impedance.FromReflection(
                    Complex.FromPolarCoordinates((swr - 1) / (swr + 1), 2 * Math.PI * (point + (swr % 1)) / points)
                );
            }
        }
    }
}
