using TunerBench.Drivers.Matching;
using TunerBench.Drivers.Tuning;

namespace TunerBench.Drivers.Relay12;

/// <summary>
/// Names relay12's stuck relays. Run it with <see cref="TuneSequence"/> in place of the tuner, into a dummy load, at
/// about 14 MHz: each relay is read off and on, where that should change the reflection most.
/// </summary>
public sealed class RelayWalk(Relay12Tuner tuner) : ITuner
{
    private const int Repeats = 3;

    /// <summary>The capacitor codes that a relay may be tried beside.</summary>
    private static readonly int[] Companions = [0, 16, 32, 64, 96, 128, 256, 512];

    /// <summary>Names such as L1 and C12, smallest part first; null until a walk has ended.</summary>
    public IReadOnlyList<string>? Stuck { get; private set; }

    /// <inheritdoc/>
    public Power TuningPower => tuner.TuningPower;

    /// <inheritdoc/>
    public Power PowerLimit => tuner.PowerLimit;

    /// <inheritdoc/>
    public async Task TuneAsync(Frequency frequency, ICarrier carrier, CancellationToken cancellationToken)
    {
        var nominal = new Belief(frequency, new(Impedance.Reference, 0));
        var stuck = new List<string>();
        await tuner.PingAsync(cancellationToken);
        await carrier.StartAsync(cancellationToken);
        foreach (var relay in AllRelays())
        {
            var off = MostTellingSetting(relay, nominal);
            var withRelay = await ReadReflectionAsync(relay.AddedTo(off), carrier, cancellationToken);
            var without = await ReadReflectionAsync(off, carrier, cancellationToken);
            if (Math.Abs(withRelay - without) < ExpectedRise(relay, off, nominal) / 3)
            {
                stuck.Add(relay.Name);
            }
        }

        await tuner.LoadAsync(new TrialPicker(nominal, anchor: null).Pick(), cancellationToken);
        Stuck = stuck;
    }

    /// <inheritdoc/>
    public Task StandDownAsync(CancellationToken cancellationToken) => tuner.StandDownAsync(cancellationToken);

    /// <summary>Leaves the tuner open, since it is only borrowed.</summary>
    public void Dispose() { }

    private static IEnumerable<Relay> AllRelays()
    {
        var bits = Enumerable.Range(0, RelayParts.Switched);
        var coils = bits.Select(bit => new Relay($"L{bit + 1}", L: 1 << bit, C: 0));
        var capacitors = bits.Select(bit => new Relay($"C{bit + 1}", L: 0, C: 1 << bit));
        return coils.Concat(capacitors);
    }

    /// <summary>A rise is looked for, from a low reflection, where the detector is quietest.</summary>
    private static RelaySetting MostTellingSetting(Relay relay, Belief nominal)
    {
        var candidates =
            from companion in Companions
            from side in Enum.GetValues<CapacitorSide>()
            select new RelaySetting(0, companion & ~relay.C, side);
        return candidates.MaxBy(off => ExpectedRise(relay, off, nominal) / (0.5 + nominal.Predict(off)));
    }

    private static double ExpectedRise(Relay relay, RelaySetting off, Belief nominal) =>
        nominal.Predict(relay.AddedTo(off)) - nominal.Predict(off);

    private async Task<double> ReadReflectionAsync(
        RelaySetting setting,
        ICarrier carrier,
        CancellationToken cancellationToken
    )
    {
        var sum = 0.0;
        for (var i = 0; i < Repeats; i++)
        {
            var words = await tuner.MeasureAsync(setting, tuner.Settling, carrier, cancellationToken);
            sum += words?.Reflection ?? 1;
        }

        return sum / Repeats;
    }

    /// <summary>One relay, as its bit in the coil's code or in the capacitor's.</summary>
    private readonly record struct Relay(string Name, int L, int C)
    {
        public RelaySetting AddedTo(RelaySetting setting) => setting with { L = setting.L | L, C = setting.C | C };
    }
}
