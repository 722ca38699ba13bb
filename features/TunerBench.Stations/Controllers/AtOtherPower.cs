using TunerBench.Drivers.Tuning;

namespace TunerBench.Stations.Controllers;

/// <summary>A tuner's driver that asks for another carrier than its usual one.</summary>
internal sealed class AtOtherPower(ITuner usual, Power power) : ITuner
{
    public Power TuningPower => power;

    public Power PowerLimit => usual.PowerLimit;

    public Task TuneAsync(Frequency frequency, ICarrier carrier, CancellationToken cancellationToken) =>
        usual.TuneAsync(frequency, carrier, cancellationToken);

    public Task StandDownAsync(CancellationToken cancellationToken) => usual.StandDownAsync(cancellationToken);

    /// <summary>The usual one has an owner.</summary>
    public void Dispose() { }
}
