using TunerBench.Drivers.Ports;
using TunerBench.Drivers.Radios;

namespace TunerBench.Drivers.Tuning;

/// <summary>
/// Keys the radio, watches its RF and measures the SWR. <paramref name="onKeying"/> is called before each key command
/// leaves.
/// </summary>
internal sealed class Carrier(
    ITunableRadio radio,
    IRadioSetup setup,
    Frequency frequency,
    ITuner tuner,
    Action onKeying
) : IMeasuredCarrier
{
    private const int MostKeyCommands = 5;
    private const int MostSwrReadings = 10;

    /// <summary>Counts of the SWR meter that differ by no more than this show it holding still.</summary>
    private const int SteadyWithin = 2;

    private static readonly TimeSpan LongestWithoutRf = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RfInterval = Duration.Ms(20);
    private static readonly TimeSpan SwrInterval = Duration.Ms(60);

    private Power asked = tuner.TuningPower;
    private Deadline rfExpected;
    private bool isOn;

    private bool LinkIsAlive => !radio.IsLinkLost;

    public Swr SwrLimit { get; init; }

    public async Task<bool> ShowsMismatchAsync(CancellationToken cancellationToken)
    {
        await Task.Delay(SwrInterval, radio.Time, cancellationToken);
        return radio.HasSwrMeter && (await radio.ReadSwrAsync(cancellationToken)).Shown.Ratio > SwrLimit.Ratio;
    }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        if (isOn)
        {
            return;
        }

        await RequireReceivingAsync(cancellationToken);
        await KeyAsync(cancellationToken);
        rfExpected = new(radio.Time, LongestWithoutRf);
        while (!await SeesRfAsync(cancellationToken))
        {
            await Task.Delay(RfInterval, radio.Time, cancellationToken);
        }

        isOn = true;
    }

    public Task<bool> HalveAsync(CancellationToken cancellationToken)
    {
        asked = new(asked.Watts / 2);
        return setup.LowerAsync(asked, cancellationToken);
    }

    /// <summary>Throws if the carrier has gone, grown too strong or can no longer be seen.</summary>
    public Task WatchAsync(CancellationToken cancellationToken) =>
        isOn ? SeesRfAsync(cancellationToken) : Task.CompletedTask;

    /// <summary>
    /// The meter's reading, once it holds still. With no RF it shows a perfect match, so RF must be there after it too.
    /// </summary>
    public async Task<SwrReading> MeasureSwrAsync(CancellationToken cancellationToken)
    {
        await StartAsync(cancellationToken);
        SwrReading? previous = null;
        for (var readings = 0; readings < MostSwrReadings; readings++)
        {
            await Task.Delay(SwrInterval, radio.Time, cancellationToken);
            var first = await radio.ReadSwrAsync(cancellationToken);
            var second = await radio.ReadSwrAsync(cancellationToken);
            var hasRf =
                (await radio.ReadPowerAsync(cancellationToken)).Watts > 0
                && (await radio.ReadPowerAsync(cancellationToken)).Watts > 0;
            await SeesRfAsync(cancellationToken);
            if (hasRf && previous is { } earlier && AreSteady(earlier, first) && AreSteady(earlier, second))
            {
                return new[] { earlier, first, second }.MaxBy(reading => reading.Count);
            }

            previous = hasRf ? second : null;
        }

        throw new DeviceException("the SWR would not hold still after the tuner had finished");
    }

    private static bool AreSteady(SwrReading earlier, SwrReading later) =>
        Math.Abs(later.Count - earlier.Count) <= SteadyWithin;

    private static bool IsUnanswered(DeviceException error) => error is DeviceTimeoutException or CorruptReplyException;

    /// <summary>Setting up takes a while, and the operator may have begun an over meanwhile.</summary>
    private async Task RequireReceivingAsync(CancellationToken cancellationToken)
    {
        if (
            await radio.IsTransmittingAsync(cancellationToken)
            && await ReadBack.ReadAsync("PTT", radio.IsTransmittingAsync, cancellationToken)
        )
        {
            throw DeviceException.RadioBeganToTransmit();
        }
    }

    /// <summary>
    /// A radio that acknowledged and is not keyed has its reasons, so only an unanswered key command is repeated.
    /// </summary>
    private async Task KeyAsync(CancellationToken cancellationToken)
    {
        for (var sent = 1; ; sent++)
        {
            onKeying();
            try
            {
                await radio.KeyOnceAsync(cancellationToken);
                return;
            }
            catch (DeviceException error) when (IsUnanswered(error) && LinkIsAlive && sent < MostKeyCommands)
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
        string trouble;
        try
        {
            var power = await radio.ReadPowerOnceAsync(frequency, cancellationToken).Inline();
            if (IsTooMuch(power))
            {
                power = await ConfirmSafeAsync(cancellationToken);
            }

            if (power.Watts > 0)
            {
                rfExpected = new(radio.Time, LongestWithoutRf);
                return true;
            }

            await CheckKeyedAsync(cancellationToken);
            trouble =
                "the radio is keyed, but makes no "
                + $"RF{(setup.LikelyCauseOfNoRf is { } cause ? $" ({cause})" : "")}";
        }
        catch (DeviceException error) when ((IsUnanswered(error) || error is DeviceRefusedException) && LinkIsAlive)
        {
            trouble = $"the carrier cannot be watched: {error.Message}";
        }

        if (rfExpected.HasPassed)
        {
            throw new DeviceException(trouble);
        }

        return false;
    }

    /// <summary>Too much power is read twice, since one damaged reading should not end a tune.</summary>
    private async Task<Power> ConfirmSafeAsync(CancellationToken cancellationToken)
    {
        var power = await radio.ReadPowerOnceAsync(frequency, cancellationToken).Inline();
        if (IsTooMuch(power))
        {
            throw new DeviceException($"the radio put out {power}, and the tuner may get {tuner.PowerLimit} at most");
        }

        return power;
    }

    private bool IsTooMuch(Power power) => power.Watts > tuner.PowerLimit.Watts;

    /// <summary>This alarm too is read twice.</summary>
    private async Task CheckKeyedAsync(CancellationToken cancellationToken)
    {
        var isKeyed =
            await radio.IsTransmittingOnceAsync(cancellationToken)
            || await radio.IsTransmittingOnceAsync(cancellationToken);
        if (!isKeyed)
        {
            throw new DeviceException("the radio is not transmitting: it ignored the key command, or unkeyed itself");
        }
    }
}
