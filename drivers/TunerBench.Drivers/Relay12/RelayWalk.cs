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
        var (nominal, stuck) = (new Belief(frequency, new(Impedance.Reference, 0)), new List<string>());
        async Task<double> ReadAsync(RelaySetting setting)
        {
            var sum = 0.0;
            for (var i = 0; i < Repeats; i++)
            {
                sum += (await tuner.MeasureAsync(setting, tuner.Settling, carrier, cancellationToken))?.Reflection ?? 1;
            }

            return sum / Repeats;
        }

        await tuner.PingAsync(cancellationToken);
        await carrier.StartAsync(cancellationToken);
        foreach (
            var (name, l, c) in Enumerable
                .Range(0, 2 * RelayParts.Switched)
                .Select(relay =>
                    relay < 12 ? ($"L{relay + 1}", 1 << relay, 0) : ($"C{relay - 11}", 0, 1 << (relay - 12))
                )
        )
        {
            RelaySetting On(RelaySetting off) => off with { L = off.L | l, C = off.C | c };
            // A rise is looked for, from a low reflection, where the detector is quietest.
            var off = Companions
                .SelectMany(companion =>
                    Enum.GetValues<CapacitorSide>().Select(side => new RelaySetting(0, companion & ~c, side))
                )
                .MaxBy(setting =>
                    (nominal.Predict(On(setting)) - nominal.Predict(setting)) / (0.5 + nominal.Predict(setting))
                );
            if (
                Math.Abs(await ReadAsync(On(off)) - await ReadAsync(off))
                < (nominal.Predict(On(off)) - nominal.Predict(off)) / 3
            )
            {
                stuck.Add(name);
            }
        }

        await tuner.LoadAsync(new TrialPicker(nominal, null).Pick(), cancellationToken);
        Stuck = stuck;
    }

    /// <inheritdoc/>
    public Task StandDownAsync(CancellationToken cancellationToken) => tuner.StandDownAsync(cancellationToken);

    /// <summary>Leaves the tuner open, since it is only borrowed.</summary>
    public void Dispose() { }
}
