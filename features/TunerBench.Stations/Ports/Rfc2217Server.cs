using System.Buffers.Binary;
using TunerBench.Simulators.Wires;

namespace TunerBench.Stations.Ports;

/// <summary>The access server's side of RFC 2217 for one client. The simulated port is always 8N1 with no flow control, and says so.</summary>
internal sealed class Rfc2217Server(Action<byte[]> send, ModemPins pins, int baud)
{
    private const byte Iac = 0xFF;
    private const byte ComPort = 0x2C;

    private readonly HashSet<(Verb, byte)> agreed = [];
    private readonly List<byte> parameters = [];
    private Verb? verb;
    private bool afterIac;
    private byte modemMask = 0xFF;
    private int lastState;

    private enum Verb : byte
    {
        End = 0xF0,
        Begin = 0xFA,
        Will,
        Wont,
        Do,
        Dont,
    }

    public int Baud { get; private set; } = baud;

    public static byte[] Escape(ReadOnlySpan<byte> bytes)
    {
        var escaped = new List<byte>(bytes.Length);
        foreach (var value in bytes)
        {
            escaped.AddRange(value == Iac ? [Iac, Iac] : [value]);
        }

        return [.. escaped];
    }

    /// <summary>Acts on the Telnet commands among the bytes, and returns the rest.</summary>
    public byte[] Decode(ReadOnlySpan<byte> bytes)
    {
        var data = new List<byte>(bytes.Length);
        foreach (var value in bytes)
        {
            var isCommand = afterIac && value != Iac;
            afterIac = !afterIac && value == Iac && verb is null or Verb.Begin;
            if (isCommand)
            {
                if (verb == Verb.Begin && value == (byte)Verb.End && parameters is [ComPort, var request, ..])
                {
                    Answer(request, [.. parameters.Skip(2)]);
                }

                verb = value >= (byte)Verb.Begin ? (Verb)value : null;
                parameters.Clear();
            }
            else if (verb is { } asked and not Verb.Begin)
            {
                Negotiate(asked, value);
                verb = null;
            }
            else if (!afterIac && parameters.Count < 256)
            {
                (verb is null ? data : parameters).Add(value);
            }
        }

        return [.. data];
    }

    public void NotifyLines(bool evenIfUnchanged = false)
    {
        int Bit(ModemLine line, int bit) => pins.IsAsserted(line) ? bit : 0;
        var state = Bit(ModemLine.Cts, 0x10) | Bit(ModemLine.Dsr, 0x20) | Bit(ModemLine.Dcd, 0x80);
        if (agreed.Contains((Verb.Will, ComPort)) && (evenIfUnchanged || state != lastState))
        {
            Reply(7, [(byte)((state | ((state ^ lastState) >> 4)) & modemMask)]);
        }

        lastState = state;
    }

    /// <summary>Binary, suppress-go-ahead and the com port option are taken up, each once so that no loop can start.</summary>
    private void Negotiate(Verb asked, byte option)
    {
        if (asked is Verb.Will or Verb.Do && agreed.Add((asked, option)))
        {
            var isWanted = option is 0 or 3 or ComPort;
            send([
                Iac,
                (byte)(asked == Verb.Will ? (isWanted ? Verb.Do : Verb.Dont) : (isWanted ? Verb.Will : Verb.Wont)),
                option,
            ]);
            NotifyLines(evenIfUnchanged: (asked, option) == (Verb.Will, ComPort));
        }
    }

    private void Answer(byte request, byte[] value)
    {
        switch (request, value)
        {
            case (1, { Length: 4 }):
                Baud = BinaryPrimitives.ReadInt32BigEndian(value) is >= 50 and <= 4_000_000 and var rate ? rate : Baud;
                BinaryPrimitives.WriteInt32BigEndian(value, Baud);
                Reply(request, value);
                break;
            case (2 or 3 or 4, _):
                Reply(request, [request == 2 ? (byte)8 : (byte)1]);
                break;
            case (5, [>= 7 and <= 12 and var control]):
                // For each line there is a code to ask, then one for on and one for off.
                var (line, ask) = control < 10 ? (ModemLine.Dtr, 7) : (ModemLine.Rts, 10);
                pins.Drive(line, control == ask ? pins.IsAsserted(line) : control == ask + 1);
                Reply(request, [(byte)(ask + (pins.IsAsserted(line) ? 1 : 2))]);
                break;
            case (5, [var control]):
                Reply(request, [control <= 3 ? (byte)1 : control]);
                break;
            case (7, _):
                NotifyLines(evenIfUnchanged: true);
                break;
            case (10 or 11 or 12, [var mask]):
                modemMask = request == 11 ? mask : modemMask;
                Reply(request, value);
                break;
        }
    }

    private void Reply(byte request, byte[] value) =>
        send([Iac, (byte)Verb.Begin, ComPort, (byte)(request + 100), .. Escape(value), Iac, (byte)Verb.End]);
}
