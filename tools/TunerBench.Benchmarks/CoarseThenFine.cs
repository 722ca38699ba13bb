using TunerBench.Drivers.Matching;
using TunerBench.Drivers.Relay12;

namespace TunerBench.Benchmarks;

/// <summary>
/// The baseline, made as well as its kind allows: it steps by value and not by code, walks L and then C in doubling
/// steps on both sides, and then closes in on the best point with ever smaller ones. It stops at the same SWR as ours.
/// </summary>
internal sealed class CoarseThenFine : IMatchSearch
{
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
        Enumerable.Range(0, 8).Select(step => bank.CodeNearest(RelayParts.Sum(bank.Nominal, 0) * (1 << step)));

    private static int Scaled(RelayParts bank, int code, double factor) =>
        bank.CodeNearest(RelayParts.Sum(bank.Nominal, code) * factor);

    private void Advance() =>
        Next =
            Swr.FromReflection(BestReflection).Ratio > 1.07 && read.Count < 200 && trials.MoveNext()
                ? trials.Current
                : null;

    private IEnumerable<RelaySetting> Coarse(CapacitorSide side)
    {
        RelaySetting BestHere() => read.Where(reading => reading.Key.Side == side).MinBy(reading => reading.Value).Key;
        return Doubling(RelayParts.Coils)
            .Select(l => new RelaySetting(l, 0, side))
            .Concat(Doubling(RelayParts.Capacitors).Select(c => BestHere() with { C = c }))
            .Concat(Doubling(RelayParts.Coils).Select(l => BestHere() with { L = l }));
    }

    private IEnumerable<RelaySetting> Fine()
    {
        for (var step = 1.4; step > 1.01; )
        {
            var centre = Best;
            foreach (var (l, c) in (ValueTuple<int, int>[])[(1, 0), (-1, 0), (0, 1), (0, -1), (1, -1), (-1, 1)])
            {
                yield return Best with
                {
                    L = Scaled(RelayParts.Coils, Best.L, Math.Pow(step, l)),
                    C = Scaled(RelayParts.Capacitors, Best.C, Math.Pow(step, c)),
                };
            }

            step = Best == centre ? Math.Sqrt(step) : step;
        }
    }
}
