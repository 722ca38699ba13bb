using TunerBench.Drivers.Ports;

namespace TunerBench.Drivers.Relay12;

/// <summary>relay12's requests and answers. Each request sets or reads outright, so it is safe to repeat.</summary>
internal sealed class Relay12Client(ISerialLink link, TimeProvider time) : IDisposable
{
    public const byte TuneOff = 0x01;
    public const byte TuneOn = 0x02;
    public const byte SendAdc = 0x04;
    public const byte LoadRelays = 0x08;
    public const byte Hi = 0x10;

    private const int MostTries = 5;

    private static readonly TimeSpan ReplyTimeout = Duration.Ms(250);

    /// <summary>Longer than the tuner is assumed to keep a partial request.</summary>
    private static readonly TimeSpan Quiet = Duration.Ms(70);

    private readonly ByteChannel channel = new(link, time);

    public static byte[] RelayBytes(RelaySetting setting, int antenna, bool c1AtRadio)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)(setting.L | setting.C), 4095u, nameof(setting));
        var position = setting.Side == CapacitorSide.Radio == c1AtRadio ? 0b0000_0010 : 0b0000_0001;
        var range = setting.L < 512 ? 0b0100_0000 : 0b0000_0100;
        var socket = antenna switch
        {
            1 => 0b0000_1000,
            2 => 0b0001_0000,
            3 => 0b0010_0000,
            _ => throw new ArgumentOutOfRangeException(nameof(antenna), antenna, "relay12 has antennas 1 to 3."),
        };
        var codes = (setting.L << 12) | setting.C;
        return [(byte)codes, (byte)(codes >> 8), (byte)(codes >> 16), (byte)(position | range | socket)];
    }

    /// <summary>Every request carries the relay bytes, so one that damage turns into a load changes nothing.</summary>
    public async Task<DetectorWords> RequestAsync(byte mode, byte[] relays, CancellationToken cancellationToken)
    {
        using var turn = await channel.TakeTurnAsync(cancellationToken);
        for (var tries = 1; ; tries++)
        {
            try
            {
                await channel.SendAsync([0x73, mode, 0x00, .. relays], cancellationToken);
                return await ReadAnswerAsync(mode, cancellationToken);
            }
            catch (DeviceException error) when (tries < MostTries)
            {
                await (
                    error is LinkLostException
                        ? Task.Delay(Quiet, time, cancellationToken)
                        : channel.DrainAsync(Quiet, cancellationToken).AsTask()
                );
            }
        }
    }

    public void Dispose() => channel.Dispose();

    private async Task<DetectorWords> ReadAnswerAsync(byte mode, CancellationToken cancellationToken)
    {
        var deadline = new Deadline(time, ReplyTimeout);
        async ValueTask<int> NextAsync() =>
            await channel.ReadAsync(deadline, cancellationToken)
            ?? throw new DeviceTimeoutException(
                $"the tuner did not answer mode {mode:X2} within {ReplyTimeout.Text()}"
            );

        var lastThree = 0;
        while (lastThree is not (0xFEFEFB or 0xFEFEFD))
        {
            lastThree = ((lastThree << 8) | await NextAsync()) & 0xFFFFFF;
        }

        if (lastThree == 0xFEFEFD)
        {
            throw new DeviceRefusedException($"the tuner refused mode {mode:X2}");
        }

        var words = new int[4];
        for (var i = 0; i < words.Length && mode == SendAdc; i++)
        {
            words[i] = (await NextAsync() << 8) | await NextAsync();
        }

        return words.Max() <= DetectorWords.FullScale
            ? new(words[0], words[1], words[2], words[3])
            : throw new CorruptReplyException("the tuner sent a voltage that ten 10-bit samples cannot add up to");
    }
}
