using System.Buffers.Binary;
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
    public const byte Preamble = 0xFE;
    public const byte Accepted = 0xFB;
    public const byte Refused = 0xFD;

    /// <summary>In the order in which they act when a request sets several.</summary>
    public static readonly Relay12Modes[] SingleModes =
    [
        Relay12Modes.TuneOff,
        Relay12Modes.TuneOn,
        Relay12Modes.ReadAdc,
        Relay12Modes.LoadRelays,
        Relay12Modes.Ping,
    ];

    private const int RelayBytesAt = 3;
    private const int StatusLength = 3;
    private const int WordsLength = 8;

    private readonly Queue<Relay12Modes> unanswered = new();

    private bool AwaitsReading => unanswered.TryPeek(out var mode) && mode == Relay12Modes.ReadAdc;

    public static Relay12Modes ModesOf(byte[] request) => (Relay12Modes)request[1] & Relay12Modes.All;

    public static RelayBytes RelaysOf(byte[] request) => RelayBytes.From(request.AsSpan(RelayBytesAt));

    public override int Measure(ReadOnlySpan<byte> bytes, bool fromDevice) =>
        fromDevice ? MeasureAnswer(bytes) : MeasureRequest(bytes);

    public override bool CouldOpenCommand(byte first) => first == Token;

    public override byte[] KeyOf(byte[] command) => command is [Token, .. var rest] ? rest : command;

    public override Frame Explain(byte[] bytes, bool fromDevice) =>
        bytes switch
        {
            [Token, ..] when !fromDevice && bytes.Length == RequestLength => ExplainRequest(bytes),
            [Preamble, Preamble, Accepted or Refused, .. { Length: 0 or WordsLength }] => ExplainAnswer(bytes),
            _ => Noise(bytes),
        };

    private static int MeasureRequest(ReadOnlySpan<byte> bytes)
    {
        if (bytes[0] != Token)
        {
            return NoiseLength(bytes, Token);
        }

        return bytes.Length == RequestLength ? RequestLength : 0;
    }

    private int MeasureAnswer(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < StatusLength)
        {
            return 0;
        }

        if (AwaitsReading && bytes is [Preamble, Preamble, Accepted, ..])
        {
            return bytes.Length == StatusLength + WordsLength ? bytes.Length : 0;
        }

        return bytes is [Preamble, Preamble, Accepted or Refused] ? StatusLength : NoiseLength(bytes, Preamble);
    }

    private Frame ExplainRequest(byte[] bytes)
    {
        var modes = ModesOf(bytes);
        var asked = SingleModes.Where(mode => (modes & mode) != 0).ToList();
        unanswered.Clear();
        asked.ForEach(unanswered.Enqueue);

        var relays = RelaysOf(bytes);
        var actions = string.Join(", then ", asked.Select(mode => DescribeMode(mode, relays)));
        var meaning = asked.Count switch
        {
            0 => "no mode bit: does nothing",
            1 => actions,
            _ => $"{actions} (several mode bits)",
        };
        return new(bytes, FrameKind.Command, meaning);
    }

    private Frame ExplainAnswer(byte[] bytes)
    {
        unanswered.TryDequeue(out _);
        if (bytes.Length > StatusLength)
        {
            return new(bytes, FrameKind.Reply, DescribeReading(bytes.AsSpan(StatusLength)));
        }

        var isRefusal = bytes[^1] == Refused;
        return new(bytes, FrameKind.Reply, isRefusal ? "refused" : "OK") { IsRefusal = isRefusal };
    }

    private static string DescribeReading(ReadOnlySpan<byte> words)
    {
        var forward = BinaryPrimitives.ReadUInt16BigEndian(words);
        var reflected = BinaryPrimitives.ReadUInt16BigEndian(words[2..]);
        var antenna = BinaryPrimitives.ReadUInt16BigEndian(words[4..]);
        var supply = BinaryPrimitives.ReadUInt16BigEndian(words[6..]);
        var swr = forward > 0 ? $" (SWR {Swr.FromReflection((double)reflected / forward)})" : "";
        return $"forward {forward}, reflected {reflected}{swr}, antenna {antenna}, supply {supply}";
    }

    private static string DescribeControl(RelayBytes relays) =>
        relays is { CapacitorPosition: { } position, Antenna: { } antenna }
            ? $"position C{position}, antenna {antenna}"
            : "contradictory control bits";

    private static string DescribeMode(Relay12Modes mode, RelayBytes relays) =>
        mode switch
        {
            Relay12Modes.TuneOff => "tune off",
            Relay12Modes.TuneOn => "tune on",
            Relay12Modes.ReadAdc => "read the detector",
            Relay12Modes.LoadRelays => $"load relays: L {relays.L}, C {relays.C}, {DescribeControl(relays)}",
            _ => "ping",
        };
}
