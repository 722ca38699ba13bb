using TunerBench.Simulators.Protocols;

namespace TunerBench.Simulators.Devices.Relay12;

[Flags]
internal enum Relay12Modes
{
    TuneOff = 0x01,
    TuneOn = 0x02,
    ReadAdc = 0x04,
    LoadRelays = 0x08,
    Ping = 0x10,
    All = 0x1F,
}

/// <summary>An answer does not say how long it is, so this remembers what was asked.</summary>
internal sealed class Relay12Protocol : Protocol
{
    public const byte Token = 0x73;
    public const int RequestLength = 7;

    private readonly Queue<Relay12Modes> unanswered = new();

    public override int Measure(ReadOnlySpan<byte> bytes, bool fromDevice) =>
        (fromDevice, bytes.Length) switch
        {
            (false, _) => bytes[0] != Token ? NoiseLength(bytes, Token)
            : bytes.Length == RequestLength ? RequestLength
            : 0,
            (true, >= 3)
                when bytes is [0xFE, 0xFE, 0xFB, ..]
                    && unanswered.TryPeek(out var mode)
                    && mode == Relay12Modes.ReadAdc => bytes.Length == 11 ? 11 : 0,
            (true, >= 3) => bytes is [0xFE, 0xFE, 0xFB or 0xFD] ? 3 : NoiseLength(bytes, 0xFE),
            _ => 0,
        };

    public override bool CouldOpenCommand(byte first) => first == Token;

    public override byte[] KeyOf(byte[] command) => command is [Token, .. var rest] ? rest : command;

    public override Frame Explain(byte[] bytes, bool fromDevice)
    {
        if (!fromDevice && bytes is [Token, var mode, _, _, _, _, _])
        {
            var asked = Enum.GetValues<Relay12Modes>()
                .Where(one => one != Relay12Modes.All && (mode & (int)one) != 0)
                .ToList();
            unanswered.Clear();
            asked.ForEach(unanswered.Enqueue);
            var words = string.Join(", then ", asked.Select(one => Request(one, RelayBytes.From(bytes.AsSpan(3)))));
            return new(
                bytes,
                FrameKind.Command,
                asked.Count == 1 ? words
                    : asked.Count == 0 ? "no mode bit: does nothing"
                    : $"{words} (several mode bits)"
            );
        }

        if (bytes is not [0xFE, 0xFE, 0xFB or 0xFD, .. { Length: 0 or 8 }])
        {
            return Noise(bytes);
        }

        unanswered.TryDequeue(out _);
        if (bytes.Length == 3)
        {
            return new(bytes, FrameKind.Reply, bytes[2] == 0xFB ? "OK" : "refused") { IsRefusal = bytes[2] == 0xFD };
        }

        int Word(int index) => (bytes[3 + (2 * index)] << 8) | bytes[4 + (2 * index)];
        var swr = Word(0) > 0 ? $" (SWR {Swr.FromReflection((double)Word(1) / Word(0))})" : "";
        return new(
            bytes,
            FrameKind.Reply,
            $"forward {Word(0)}, reflected {Word(1)}{swr}, antenna {Word(2)}, supply {Word(3)}"
        );
    }

    private static string Request(Relay12Modes mode, RelayBytes relays) =>
        mode switch
        {
            Relay12Modes.TuneOff => "tune off",
            Relay12Modes.TuneOn => "tune on",
            Relay12Modes.ReadAdc => "read the detector",
            Relay12Modes.LoadRelays => $"load relays: L {relays.L}, C {relays.C}, "
                + (
                    relays is { CapacitorPosition: { } position, Antenna: { } antenna }
                        ? $"position C{position}, antenna {antenna}"
                        : "contradictory control bits"
                ),
            _ => "ping",
        };
}
