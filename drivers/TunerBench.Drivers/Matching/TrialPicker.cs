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
    private const int CapacitorsTried = 2;
    private const int AllRelays = (1 << RelayParts.Switched) - 1;

    /// <summary>A code whose nominal value is off by more than this share is not worth weighing.</summary>
    private const double Neighbourhood = 0.06;

    private const double CoilPrecision = 1e-3;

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
        var perOhm = CostPerSquareOhm(ideal);
        var perSiemens = CostPerSquareSiemens(ideal);
        var best = (Setting: default(RelaySetting), Cost: double.MaxValue);
        foreach (var l in Nearest(RelayParts.Coils, belief.Coils, ideal.Coil, CoilDoubt, CoilsTried))
        {
            var wanted = WithBestCapacitor(RelayParts.Sum(belief.Coils, l), side).Capacitor;
            foreach (
                var c in Nearest(RelayParts.Capacitors, belief.Capacitors, wanted, CapacitorDoubt, CapacitorsTried)
            )
            {
                var setting = new RelaySetting(l, c, side);
                var cost = Cost(belief.LadderAt(setting)) + (perOhm * CoilDoubt(l)) + (perSiemens * CapacitorDoubt(c));
                if (cost < best.Cost)
                {
                    best = (setting, cost);
                }
            }
        }

        return best;
    }

    /// <summary>How fast reflected power grows with the square of an error in the coil.</summary>
    private double CostPerSquareOhm(Ladder ideal)
    {
        var above = Cost(ideal with { Coil = ideal.Coil + 1 });
        var below = Cost(ideal with { Coil = ideal.Coil - 1 });
        return Math.Abs(above + below - (2 * Cost(ideal))) / 2;
    }

    /// <summary>The same for the capacitor.</summary>
    private double CostPerSquareSiemens(Ladder ideal)
    {
        const double Nudge = 1e-5;
        const double TwiceNudgeSquared = 2e-10;
        var above = Cost(ideal with { Capacitor = ideal.Capacitor + Nudge });
        var below = Cost(ideal with { Capacitor = ideal.Capacitor - Nudge });
        return Math.Abs(above + below - (2 * Cost(ideal))) / TwiceNudgeSquared;
    }

    private double CoilDoubt(int code) => anchor is { } known ? RelayParts.SumSwitched(coilDoubts, code ^ known.L) : 0;

    private double CapacitorDoubt(int code) =>
        anchor is { } known ? RelayParts.SumSwitched(capacitorDoubts, code ^ known.C) : 0;

    private List<int> Nearest(
        RelayParts bank,
        ReadOnlySpan<double> parts,
        double wanted,
        Func<int, double> doubt,
        int count
    )
    {
        // Priorities are negated, so that the worst code kept is at the queue's head.
        var kept = new PriorityQueue<int, double>(count + 1);
        foreach (var code in bank.CodesAround(wanted / belief.Radians, Neighbourhood))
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
        var least = RelayParts.Sum(belief.Coils, 0);
        var most = RelayParts.Sum(belief.Coils, AllRelays);
        var ratio = Math.Pow(most / least, 1.0 / ScanPoints);
        double CostAt(double coil) => Cost(WithBestCapacitor(coil, side));
        var rough = Enumerable.Range(0, ScanPoints + 1).Select(point => least * Math.Pow(ratio, point)).MinBy(CostAt);
        var low = Math.Max(least, rough / ratio);
        var high = Math.Min(most, rough * ratio);
        while (high - low > low * CoilPrecision)
        {
            var third = (high - low) / 3;
            if (CostAt(low + third) < CostAt(high - third))
            {
                high -= third;
            }
            else
            {
                low += third;
            }
        }

        return low;
    }

    private Ladder WithBestCapacitor(double coil, CapacitorSide side)
    {
        var ideal = Ladder.IdealCapacitor(coil, side, belief.Load);
        var least = RelayParts.Sum(belief.Capacitors, 0);
        var most = RelayParts.Sum(belief.Capacitors, AllRelays);
        return new(coil, Math.Clamp(ideal, least, most), side);
    }

    /// <summary>The share of the power that is reflected.</summary>
    private double Cost(Ladder ladder)
    {
        var reflection = ladder.Reflection(belief.Load);
        return reflection * reflection;
    }
}
