using System.Numerics;

namespace TunerBench.Drivers.Matching;

/// <summary>
/// Candidate antennas all over the Smith chart, scored against each reading, to start the fit in the right valley.
/// </summary>
internal sealed class AntennaGrid(Frequency frequency)
{
    /// <summary>The grid is coarse, which matters most where the reflection changes fastest: near a match.</summary>
    private const double SpreadNearAMatch = 0.15;

    /// <summary>Five deviations, squared, so that one false reading cannot rule a candidate out.</summary>
    private const double MostMisfitOfAReading = 25;

    private static readonly Impedance[] Loads = [.. Rings()];

    private readonly Belief nominal = new(frequency, new(Impedance.Reference, 0));
    private readonly double[] misfits = new double[Loads.Length];

    public void Score(Observation reading)
    {
        var ladder = nominal.LadderAt(reading.Setting);
        for (var i = 0; i < Loads.Length; i++)
        {
            var predicted = ladder.Reflection(Loads[i]);
            var spread = reading.Spread + (SpreadNearAMatch * (1 - (predicted * reading.Reflection)));
            misfits[i] += Math.Min(MostMisfitOfAReading, Math.Pow((predicted - reading.Reflection) / spread, 2));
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
                var fitsBetter = best < 0 || misfits[i] < misfits[best];
                if (fitsBetter && !IsLikeAny(Loads[i], chosen))
                {
                    best = i;
                }
            }

            chosen.Add(Loads[best]);
        }

        return chosen;
    }

    private static bool IsLikeAny(Impedance load, List<Impedance> others) =>
        others.Exists(other => AreAlike(load, other));

    /// <summary>Whether a match for one would leave an SWR under about 2.4 on the other.</summary>
    private static bool AreAlike(Impedance a, Impedance b) =>
        ((a.R - b.R) * (a.R - b.R)) + ((a.X - b.X) * (a.X - b.X)) < 0.8 * a.R * b.R;

    private static IEnumerable<Impedance> Rings()
    {
        const double InnermostSwr = 1.15;
        const double OutermostSwr = 400;
        const double RingRatio = 1.45;
        const int FewestPoints = 4;
        const int MostPoints = 96;
        for (var swr = InnermostSwr; swr < OutermostSwr; swr *= RingRatio)
        {
            var radius = (swr - 1) / (swr + 1);
            var points = (int)Math.Clamp(8 * (swr - (1 / swr)), FewestPoints, MostPoints);
            var stagger = swr % 1;
            for (var point = 0; point < points; point++)
            {
                var angle = 2 * Math.PI * (point + stagger) / points;
                yield return Impedance.FromReflection(Complex.FromPolarCoordinates(radius, angle));
            }
        }
    }
}
