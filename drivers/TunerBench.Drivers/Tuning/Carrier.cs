using TunerBench.Drivers.Icom;
using TunerBench.Drivers.Ports;

namespace TunerBench.Drivers.Tuning;

/// <summary>Keys the radio, watches its RF and measures the SWR. <paramref name="onKeying"/> is called before each key command leaves.</summary>
internal sealed class Carrier(IcomRadio radio, RadioSetup setup, ITuner tuner, Action onKeying) : ICarrier
{
    private const int MostKeyCommands = 5;
    private const int MostSwrReadings = 10;

    private static readonly TimeSpan LongestWithoutRf = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SwrInterval = Duration.Ms(60);

    private Power asked = tuner.TuningPower;
    private Deadline rfExpected;
    private bool isOn;

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        if (isOn)
        {
            return;
        }

        await KeyAsync(cancellationToken);
        rfExpected = new(radio.Time, LongestWithoutRf);
        while (!await SeesRfAsync(cancellationToken))
        {
            await Task.Delay(Duration.Ms(20), radio.Time, cancellationToken);
        }

        isOn = true;
    }

    public async Task<bool> HalveAsync(CancellationToken cancellationToken)
    {
        if (setup.CarrierLevel == 0)
        {
            return false;
        }

        await setup.LowerAsync(radio.Model.LevelFor(asked = new(asked.Watts / 2)), cancellationToken);
        return true;
    }

    /// <summary>Throws if the carrier has gone, grown too strong or can no longer be seen.</summary>
    public async Task WatchAsync(CancellationToken cancellationToken)
    {
        if (isOn)
        {
            await SeesRfAsync(cancellationToken);
        }
    }

    /// <summary>The meter's count, once it holds still. With no RF it reads a perfect match, so RF must be there afterwards too.</summary>
    public async Task<int> MeasureSwrAsync(CancellationToken cancellationToken)
    {
        await StartAsync(cancellationToken);
        var earlier = -MostSwrReadings;
        for (var readings = 0; readings < MostSwrReadings; readings++)
        {
            await Task.Delay(SwrInterval, radio.Time, cancellationToken);
            var counts = new[]
            {
                await radio.ReadSwrCountAsync(cancellationToken),
                await radio.ReadSwrCountAsync(cancellationToken),
            };
            var hasRf =
                (await radio.ReadPowerAsync(cancellationToken)).Watts > 0
                && (await radio.ReadPowerAsync(cancellationToken)).Watts > 0;
            await SeesRfAsync(cancellationToken);
            if (hasRf && counts.All(count => Math.Abs(count - earlier) <= 2))
            {
                return Math.Max(earlier, counts.Max());
            }

            earlier = hasRf ? counts[1] : -MostSwrReadings;
        }

        throw new DeviceException("the SWR would not hold still after the tuner had finished");
    }

    /// <summary>A radio that acknowledged and is not keyed has its reasons, so only an unanswered key command is repeated.</summary>
    private async Task KeyAsync(CancellationToken cancellationToken)
    {
        for (var sent = 1; ; sent++)
        {
            onKeying();
            try
            {
                await radio.SetTransmittingOnceAsync(true, cancellationToken);
                return;
            }
            catch (DeviceException error)
                when (error is DeviceTimeoutException or CorruptReplyException
                    && sent < MostKeyCommands
                    && !radio.Client.LinkLooksDead
                )
            {
                if (await radio.IsTransmittingAsync(cancellationToken))
                {
                    return;
                }
            }
        }
    }

    private async Task<bool> SeesRfAsync(CancellationToken cancellationToken)
    {
        string? trouble;
        try
        {
            // Each alarm is read twice, since one damaged reading should not end a tune.
            var power = await radio.ReadPowerOnceAsync(cancellationToken);
            if (
                power.Watts > tuner.PowerLimit.Watts
                && (power = await radio.ReadPowerOnceAsync(cancellationToken)).Watts > tuner.PowerLimit.Watts
            )
            {
                throw new DeviceException(
                    $"the radio put out {power}, and the tuner may get {tuner.PowerLimit} at most"
                );
            }

            if (power.Watts > 0)
            {
                rfExpected = new(radio.Time, LongestWithoutRf);
                return true;
            }

            trouble =
                await radio.IsTransmittingOnceAsync(cancellationToken)
                || await radio.IsTransmittingOnceAsync(cancellationToken)
                    ? "the radio is keyed, but makes no RF"
                    : throw new DeviceException(
                        "the radio is not transmitting: it ignored the key command, or unkeyed itself"
                    );
        }
        catch (DeviceException error)
            when (error is DeviceTimeoutException or CorruptReplyException or DeviceRefusedException
                && !radio.Client.LinkLooksDead
            )
        {
            trouble = $"the carrier cannot be watched: {error.Message}";
        }

        return rfExpected.HasPassed ? throw new DeviceException(trouble) : false;
    }
}
