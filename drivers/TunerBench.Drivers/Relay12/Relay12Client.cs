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

    private const byte Opening = 0x73;
    private const int Accepted = 0xFEFEFB;
    private const int Refused = 0xFEFEFD;

    private const int CodeBits = 12;
    private const uint HighestCode = (1 << CodeBits) - 1;

    // The bits of the last relay byte, other than the antennas'.
    private const int PositionC1 = 0b0000_0010;
    private const int PositionC2 = 0b0000_0001;
    private const int LowCoilRange = 0b0100_0000;
    private const int HighCoilRange = 0b0000_0100;
    private const int FirstHighCoilCode = 512;

    private const int MostTries = 5;

    private static readonly TimeSpan ReplyTimeout = Duration.Ms(250);

    /// <summary>Longer than the tuner is assumed to keep a partial request.</summary>
    private static readonly TimeSpan Quiet = Duration.Ms(70);

    private readonly ByteChannel channel = new(link, time);

    public static byte[] RelayBytes(RelaySetting setting, int antenna, bool c1AtRadio)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)(setting.L | setting.C), HighestCode, nameof(setting));
        var isAtRadio = setting.Side == CapacitorSide.Radio;
        var position = isAtRadio == c1AtRadio ? PositionC1 : PositionC2;
        var range = setting.L < FirstHighCoilCode ? LowCoilRange : HighCoilRange;
        var socket = antenna switch
        {
            1 => 0b0000_1000,
            2 => 0b0001_0000,
            3 => 0b0010_0000,
            _ => throw new ArgumentOutOfRangeException(nameof(antenna), antenna, "relay12 has antennas 1 to 3."),
        };
        var codes = (setting.L << CodeBits) | setting.C;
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
                await channel.SendAsync([Opening, mode, 0x00, .. relays], cancellationToken);
                return await ReadAnswerAsync(mode, cancellationToken);
            }
            catch (LinkLostException) when (tries < MostTries)
            {
                await Task.Delay(Quiet, time, cancellationToken);
            }
            catch (DeviceException) when (tries < MostTries)
            {
                await channel.DrainAsync(Quiet, cancellationToken);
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
        while (lastThree is not (Accepted or Refused))
        {
            lastThree = ((lastThree << 8) | await NextAsync()) & 0xFFFFFF;
        }

        if (lastThree == Refused)
        {
            throw new DeviceRefusedException($"the tuner refused mode {mode:X2}");
        }

        if (mode != SendAdc)
        {
            return default;
        }

        var words = new int[4];
        for (var i = 0; i < words.Length; i++)
        {
            var high = await NextAsync();
            var low = await NextAsync();
            words[i] = (high << 8) | low;
        }

        if (words.Max() > DetectorWords.FullScale)
        {
            throw new CorruptReplyException("the tuner sent a voltage that ten 10-bit samples cannot add up to");
        }

        return new(words[0], words[1], words[2], words[3]);
    }
}
