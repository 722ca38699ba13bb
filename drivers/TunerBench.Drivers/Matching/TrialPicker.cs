using TunerBench.Drivers.Relay12;

namespace TunerBench.Drivers.Matching;

/// <summary>
/// The relays that should match a believed antenna best. Many codes give nearly the same value; among them it prefers
/// those that switch few large parts away from the best reading so far, since each such part brings an unknown error.
/// </summary>
internal sealed class TrialPicker(Belief belief, RelaySetting? anchor)
{
    private const int ScanPoints = 48;
    private const int CoilsTried = 8;
    private const int AllRelays = (1 << RelayParts.Switched) - 1;

    private readonly double[] coilDoubts = Doubts(belief.Coils);
    private readonly double[] capacitorDoubts = Doubts(belief.Capacitors);

    public RelaySetting Pick() =>
        new[] { Pick(CapacitorSide.Radio), Pick(CapacitorSide.Antenna) }.MinBy(pick => pick.Cost).Setting;

    /// <summary>Half of a part's error is taken to be known from the fit.</summary>
    private static double[] Doubts(ReadOnlySpan<double> parts) =>
        [.. parts.ToArray().Select(part => Math.Pow(part * Belief.PartSpread, 2) / 2)];

    private (RelaySetting Setting, double Cost) Pick(CapacitorSide side)
    {
        var ideal = WithBestCapacitor(BestCoil(side), side);
        var here = Cost(ideal);
        // How fast reflected power grows with the square of an error in each part.
        var perOhm =
            Math.Abs(
                Cost(ideal with { Coil = ideal.Coil + 1 }) + Cost(ideal with { Coil = ideal.Coil - 1 }) - (2 * here)
            ) / 2;
        var perSiemens =
            Math.Abs(
                Cost(ideal with { Capacitor = ideal.Capacitor + 1e-5 })
                    + Cost(ideal with { Capacitor = ideal.Capacitor - 1e-5 })
                    - (2 * here)
            ) / 2e-10;
        double CoilDoubt(int code) => anchor is { } known ? RelayParts.SumSwitched(coilDoubts, code ^ known.L) : 0;
        double CapacitorDoubt(int code) =>
            anchor is { } known ? RelayParts.SumSwitched(capacitorDoubts, code ^ known.C) : 0;

        var best = (Setting: default(RelaySetting), Cost: double.MaxValue);
        foreach (var l in Nearest(RelayParts.Coils, belief.Coils, ideal.Coil, CoilDoubt, CoilsTried))
        {
            var wanted = WithBestCapacitor(RelayParts.Sum(belief.Coils, l), side).Capacitor;
            foreach (var c in Nearest(RelayParts.Capacitors, belief.Capacitors, wanted, CapacitorDoubt, 2))
            {
                var setting = new RelaySetting(l, c, side);
                var cost = Cost(belief.LadderAt(setting)) + (perOhm * CoilDoubt(l)) + (perSiemens * CapacitorDoubt(c));
                best = cost < best.Cost ? (setting, cost) : best;
            }
        }

        return best;
    }

    private List<int> Nearest(
        RelayParts bank,
        ReadOnlySpan<double> parts,
        double wanted,
        Func<int, double> doubt,
        int count
    )
    {
        var kept = new PriorityQueue<int, double>(count + 1);
        foreach (var code in bank.CodesAround(wanted / belief.Radians, 0.06))
        {
            var miss = RelayParts.Sum(parts, code) - wanted;
            if (kept.Count < count)
            {
                kept.Enqueue(code, -((miss * miss) + doubt(code)));
            }
            else if (kept.TryPeek(out _, out var worst) && -(miss * miss) > worst)
            {
                kept.EnqueueDequeue(code, -((miss * miss) + doubt(code)));
            }
        }

        return [.. kept.UnorderedItems.Select(item => item.Element)];
    }

    /// <summary>Scans the coil's range in equal ratios, then closes in by thirds.</summary>
    private double BestCoil(CapacitorSide side)
    {
        var (least, most) = (RelayParts.Sum(belief.Coils, 0), RelayParts.Sum(belief.Coils, AllRelays));
        var ratio = Math.Pow(most / least, 1.0 / ScanPoints);
        double CostAt(double coil) => Cost(WithBestCapacitor(coil, side));
        var rough = Enumerable.Range(0, ScanPoints + 1).Select(point => least * Math.Pow(ratio, point)).MinBy(CostAt);
        var (low, high) = (Math.Max(least, rough / ratio), Math.Min(most, rough * ratio));
        while (high - low > low * 1e-3)
        {
            var third = (high - low) / 3;
            (low, high) = CostAt(low + third) < CostAt(high - third) ? (low, high - third) : (low + third, high);
        }

        return low;
    }

    private Ladder WithBestCapacitor(double coil, CapacitorSide side) =>
        new(
            coil,
            Math.Clamp(
                Ladder.IdealCapacitor(coil, side, belief.Load),
                RelayParts.Sum(belief.Capacitors, 0),
                RelayParts.Sum(belief.Capacitors, AllRelays)
            ),
            side
        );

    private double Cost(Ladder ladder) => ladder.Reflection(belief.Load) is var size ? size * size : 1;
}
