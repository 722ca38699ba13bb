using TunerBench.Drivers.Matching;
using TunerBench.Drivers.Tuning;

namespace TunerBench.Drivers.Relay12;

/// <summary>
/// Names relay12's stuck relays. Run it with <see cref="TuneSequence"/> in place of the tuner, into a dummy load: each
/// relay is read off and on, where that should change the reflection most. About 14 MHz shows the most.
/// </summary>
public sealed class RelayWalk(Relay12Tuner tuner) : ITuner
{
    /// <summary>This many toggles fit well within the usual key-down limit.</summary>
    private const int MostToggles = 90;

    /// <summary>
    /// A toggle that would tell less than this, in standard deviations, is not worth its time on the air.
    /// </summary>
    private const double LeastWorth = 1;

    /// <summary>Names such as L1 and C12, smallest part first; null until a walk has ended.</summary>
    public IReadOnlyList<string>? Stuck { get; private set; }

    /// <summary>
    /// The relays about which it cannot tell at this frequency, because their effect is too small or a stuck one hides
    /// it; null until a walk has ended.
    /// </summary>
    public IReadOnlyList<string>? Undecided { get; private set; }

    /// <inheritdoc/>
    public Power TuningPower => tuner.TuningPower;

    /// <inheritdoc/>
    public Power PowerLimit => tuner.PowerLimit;

    /// <inheritdoc/>
    public async Task TuneAsync(Frequency frequency, ICarrier carrier, CancellationToken cancellationToken)
    {
        var evidence = new WalkEvidence(frequency);
        await tuner.PingAsync(cancellationToken);
        await carrier.StartAsync(cancellationToken);
        var toggles = StuckRelays.Everyone.Select(relay => FirstToggle(relay, evidence)).ToList();
        while (toggles.Count > 0)
        {
            foreach (var toggle in toggles)
            {
                var first = await ReadReflectionAsync(toggle.First, carrier, cancellationToken);
                var second = await ReadReflectionAsync(toggle.Second, carrier, cancellationToken);
                evidence.Add(toggle, first, second);
            }

            evidence.Weigh();
            toggles = [.. TogglesForDoubts(evidence).Take(MostToggles - evidence.Count)];
        }

        var nominal = new Belief(frequency, new(Impedance.Reference, 0));
        await tuner.LoadAsync(new TrialPicker(nominal, anchor: null).Pick(), cancellationToken);
        var undecided = StuckRelays.Everyone.Where(relay => evidence.Rival(relay) is not null).ToList();
        Undecided = undecided.ConvertAll(StuckRelays.NameOf);
        Stuck = [.. StuckRelays.Everyone.Where(evidence.Best.Includes).Except(undecided).Select(StuckRelays.NameOf)];
    }

    /// <inheritdoc/>
    public Task StandDownAsync(CancellationToken cancellationToken) => tuner.StandDownAsync(cancellationToken);

    /// <summary>Leaves the tuner open, since it is only borrowed.</summary>
    public void Dispose() { }

    private static Toggle FirstToggle(int relay, WalkEvidence evidence) =>
        evidence.MostTelling(relay, default, new(On: 0, Off: 1 << relay)).Toggle;

    private static IEnumerable<Toggle> TogglesForDoubts(WalkEvidence evidence) =>
        from relay in StuckRelays.Everyone
        let rival = evidence.Rival(relay)
        where rival is not null
        let best = evidence.MostTelling(relay, evidence.Best, rival.Value)
        where best.Worth >= LeastWorth
        orderby best.Worth descending
        select best.Toggle;

    /// <summary>Too little forward power to read means that nearly all of it comes back.</summary>
    private async Task<double> ReadReflectionAsync(
        RelaySetting setting,
        ICarrier carrier,
        CancellationToken cancellationToken
    )
    {
        var words = await tuner.MeasureAsync(setting, tuner.Settling, carrier, cancellationToken);
        return words?.Reflection ?? 1;
    }
}
