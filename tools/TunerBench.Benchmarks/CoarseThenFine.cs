using TunerBench.Drivers.Matching;
using TunerBench.Drivers.Relay12;

namespace TunerBench.Benchmarks;

/// <summary>
/// The baseline, made as well as its kind allows: it steps by value and not by code, walks L and then C in doubling
/// steps on both sides, and then closes in on the best point with ever smaller ones. It stops at the same SWR as ours.
/// </summary>
internal sealed class CoarseThenFine : IMatchSearch
{
    private const double GoalSwr = 1.07;
    private const int MostReadings = 200;
    private const int CoarseSteps = 8;
    private const double FirstFineFactor = 1.4;
    private const double LastFineFactor = 1.01;

    private static readonly (int L, int C)[] Directions = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, -1), (-1, 1)];

    private readonly IEnumerator<RelaySetting> trials;
    private readonly Dictionary<RelaySetting, double> read = [];

    public CoarseThenFine()
    {
        trials = Coarse(CapacitorSide.Antenna)
            .Concat(Coarse(CapacitorSide.Radio))
            .Concat(Fine())
            .Where(trial => !read.ContainsKey(trial))
            .GetEnumerator();
        Advance();
    }

    public RelaySetting? Next { get; private set; }

    public RelaySetting Best => read.MinBy(reading => reading.Value).Key;

    public double BestReflection => read.Count == 0 ? 1 : read[Best];

    public bool MakesSense => true;

    public void Learn(DetectorWords? words)
    {
        read[Next!.Value] = words?.Reflection ?? 1;
        Advance();
    }

    private static IEnumerable<int> Doubling(RelayParts bank) =>
        Enumerable.Range(0, CoarseSteps).Select(step => Scaled(bank, code: 0, factor: 1 << step));

    private static int Scaled(RelayParts bank, int code, double factor) =>
        bank.CodeNearest(RelayParts.Sum(bank.Nominal, code) * factor);

    private void Advance()
    {
        var wantsMore = Swr.FromReflection(BestReflection).Ratio > GoalSwr && read.Count < MostReadings;
        Next = wantsMore && trials.MoveNext() ? trials.Current : null;
    }

    private RelaySetting BestOn(CapacitorSide side) =>
        read.Where(reading => reading.Key.Side == side).MinBy(reading => reading.Value).Key;

    private IEnumerable<RelaySetting> Coarse(CapacitorSide side)
    {
        foreach (var l in Doubling(RelayParts.Coils))
        {
            yield return new RelaySetting(l, 0, side);
        }

        foreach (var c in Doubling(RelayParts.Capacitors))
        {
            yield return BestOn(side) with
            {
                C = c,
            };
        }

        foreach (var l in Doubling(RelayParts.Coils))
        {
            yield return BestOn(side) with
            {
                L = l,
            };
        }
    }

    private IEnumerable<RelaySetting> Fine()
    {
        var factor = FirstFineFactor;
        while (factor > LastFineFactor)
        {
            var centre = Best;
            foreach (var direction in Directions)
            {
                yield return Best with
                {
                    L = Scaled(RelayParts.Coils, Best.L, Math.Pow(factor, direction.L)),
                    C = Scaled(RelayParts.Capacitors, Best.C, Math.Pow(factor, direction.C)),
                };
            }

            if (Best == centre)
            {
                factor = Math.Sqrt(factor);
            }
        }
    }
}
