using TunerBench.Drivers.Icom;
using TunerBench.Drivers.Ports;
using TunerBench.Drivers.Tuning;

namespace TunerBench.Drivers.Mat;

/// <summary>The mAT-1500Pro. It never reports a failure, so only the radio's SWR meter tells a good tune from a bad one. It owns the link.</summary>
public sealed class MatTuner(ISerialLink link, TimeProvider time) : ITuner
{
    /// <summary>The rate to open its port at.</summary>
    public const int Baud = 4800;

    private const int MostSends = 5;

    private static readonly TimeSpan AcknowledgeTimeout = Duration.Ms(250);
    private static readonly TimeSpan RecallTimeout = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan FollowInterval = Duration.Ms(200);

    private readonly ByteChannel channel = new(link, time);

    /// <summary>The protocol's text says BCD and its examples are binary. Binary is the default.</summary>
    public bool UsesBcd { get; init; }

    /// <inheritdoc/>
    public Power TuningPower => new(10);

    /// <inheritdoc/>
    public Power PowerLimit => new(30);

    /// <summary>Takes the tuner out of the line. The radio must not transmit until this returns.</summary>
    public Task BypassAsync(Frequency frequency, CancellationToken cancellationToken = default) =>
        RunAsync(0x80, frequency, null, RecallTimeout, cancellationToken);

    /// <summary>Recalls the match stored for the frequency. The radio must not transmit until this returns.</summary>
    public Task OnlineAsync(Frequency frequency, CancellationToken cancellationToken = default) =>
        RunAsync(0x81, frequency, null, RecallTimeout, cancellationToken);

    /// <summary>No document bounds a search, and a short timeout cuts good ones off, so only the key-down limit ends the wait.</summary>
    public Task TuneAsync(Frequency frequency, ICarrier carrier, CancellationToken cancellationToken) =>
        RunAsync(0x82, frequency, carrier, TimeSpan.FromHours(1), cancellationToken);

    /// <inheritdoc/>
    public Task StandDownAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>
    /// Until cancelled, recalls the match whenever the transmit frequency moves to another 10 kHz, waiting for the radio
    /// to be receiving. It polls, since transceive may be off. An IC-7700 in split is followed by its selected VFO.
    /// </summary>
    public async Task FollowAsync(IcomRadio radio, CancellationToken cancellationToken)
    {
        for (long? recalled = null; ; await Task.Delay(FollowInterval, time, cancellationToken))
        {
            try
            {
                var usesOther = radio.Model.ReachesOtherVfo && await radio.GetSplitAsync(cancellationToken);
                var frequency = await (
                    usesOther
                        ? radio.GetOtherFrequencyAsync(cancellationToken)
                        : radio.GetFrequencyAsync(cancellationToken)
                );
                if (frequency.Hertz / 10_000 != recalled)
                {
                    // The turn is held across the check, so that a tune cannot key the radio in between.
                    using var turn = await channel.TakeTurnAsync(cancellationToken);
                    if (!await Certainty.ReadAsync("PTT", radio.IsTransmittingAsync, cancellationToken))
                    {
                        await RequestAsync(Request(0x81, frequency), RecallTimeout, cancellationToken);
                        recalled = frequency.Hertz / 10_000;
                    }
                }
            }
            catch (DeviceException)
            {
                // The frequency is still unrecalled, so the next round tries again.
            }
        }
    }

    /// <inheritdoc/>
    public void Dispose() => channel.Dispose();

    private byte[] Request(byte command, Frequency frequency)
    {
        byte Encode(long value) => (byte)(UsesBcd ? (value / 10 * 16) + (value % 10) : value);
        return frequency.Hertz is >= 1_000_000 and < 100_000_000
            ? [0xFF, command, Encode(frequency.Hertz / 1_000_000), Encode(frequency.Hertz / 10_000 % 100)]
            : throw new DeviceException($"the mAT-1500Pro cannot be told {frequency}");
    }

    private async Task RunAsync(
        byte command,
        Frequency frequency,
        ICarrier? carrier,
        TimeSpan timeout,
        CancellationToken cancellationToken
    )
    {
        var request = Request(command, frequency);
        using var turn = await channel.TakeTurnAsync(cancellationToken);
        await (carrier?.StartAsync(cancellationToken) ?? Task.CompletedTask);
        await RequestAsync(request, timeout, cancellationToken);
    }

    private async Task RequestAsync(byte[] request, TimeSpan timeout, CancellationToken cancellationToken)
    {
        // An adapter that splits the four bytes makes the tuner drop them, so a missing 00 means "send again".
        var sends = 0;
        do
        {
            if (++sends > MostSends)
            {
                throw new DeviceTimeoutException(
                    $"the tuner did not acknowledge {Hex.Format(request)}, sent {MostSends} times"
                );
            }

            await channel.SendAsync(request, cancellationToken);
        } while (!await AwaitAsync(0x00, AcknowledgeTimeout, cancellationToken));

        if (!await AwaitAsync(0x01, timeout, cancellationToken))
        {
            throw new DeviceTimeoutException(
                $"the tuner acknowledged {Hex.Format(request)}, but had not finished after {timeout.Text()}"
            );
        }
    }

    private async Task<bool> AwaitAsync(byte answer, TimeSpan timeout, CancellationToken cancellationToken)
    {
        for (
            var deadline = new Deadline(time, timeout);
            await channel.ReadAsync(deadline, cancellationToken) is { } value;

        )
        {
            if (value == answer)
            {
                return true;
            }
        }

        return false;
    }
}
