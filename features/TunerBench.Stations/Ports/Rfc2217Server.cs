using System.Buffers.Binary;
using TunerBench.Simulators.Wires;

namespace TunerBench.Stations.Ports;

/// <summary>
/// The access server's side of RFC 2217 for one client. The simulated port is always 8N1 with no flow control, and says
/// so.
/// </summary>
internal sealed class Rfc2217Server(Action<byte[]> send, ModemPins pins, int baud)
{
    private const byte Iac = 0xFF;
    private const byte Binary = 0;
    private const byte SuppressGoAhead = 3;
    private const byte ComPort = 0x2C;
    private const byte ServerOffset = 100;
    private const int MostParameters = 256;

    /// <summary>Each line has a code to ask about it, then one for on and one for off.</summary>
    private const byte AskBreak = 4;

    private const byte AskDtr = 7;
    private const byte AskRts = 10;

    private readonly HashSet<(Verb, byte)> agreed = [];
    private readonly List<byte> parameters = [];
    private Verb? verb;
    private bool afterIac;
    private byte modemMask = 0xFF;
    private byte lineMask;
    private int lastState;
    private bool isInBreak;

    private enum Verb : byte
    {
        End = 0xF0,
        Begin = 0xFA,
        Will,
        Wont,
        Do,
        Dont,
    }

    private enum Request : byte
    {
        Signature = 0,
        Baud = 1,
        DataSize = 2,
        Parity = 3,
        StopSize = 4,
        Control = 5,
        LineState = 6,
        ModemState = 7,
        LineMask = 10,
        ModemMask = 11,
        Purge = 12,
    }

    public int Baud { get; private set; } = baud;

    public static byte[] Escape(ReadOnlySpan<byte> bytes)
    {
        var escaped = new List<byte>(bytes.Length);
        foreach (var value in bytes)
        {
            escaped.Add(value);
            if (value == Iac)
            {
                escaped.Add(Iac);
            }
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
                TakeCommand(value);
            }
            else if (verb is { } asked and not Verb.Begin)
            {
                Negotiate(asked, value);
                verb = null;
            }
            else if (!afterIac && parameters.Count < MostParameters)
            {
                var destination = verb is null ? data : parameters;
                destination.Add(value);
            }
        }

        return [.. data];
    }

    public void NotifyLines(bool evenIfUnchanged = false)
    {
        int Bit(ModemLine line, int bit) => pins.IsAsserted(line) ? bit : 0;

        var state = Bit(ModemLine.Cts, 0x10) | Bit(ModemLine.Dsr, 0x20) | Bit(ModemLine.Dcd, 0x80);
        var moved = (state ^ lastState) >> 4;
        lastState = state;
        if (agreed.Contains((Verb.Will, ComPort)) && (evenIfUnchanged || moved != 0))
        {
            Reply(Request.ModemState, (byte)((state | moved) & modemMask));
        }
    }

    private void TakeCommand(byte command)
    {
        if (verb == Verb.Begin && command == (byte)Verb.End && parameters is [ComPort, var request, ..])
        {
            Answer((Request)request, [.. parameters.Skip(2)]);
        }

        verb = command >= (byte)Verb.Begin ? (Verb)command : null;
        parameters.Clear();
    }

    /// <summary>Each option is answered once, so that no loop can start.</summary>
    private void Negotiate(Verb asked, byte option)
    {
        if (asked is not (Verb.Will or Verb.Do) || !agreed.Add((asked, option)))
        {
            return;
        }

        var isWanted = option is Binary or SuppressGoAhead or ComPort;
        var answer = asked switch
        {
            Verb.Will => isWanted ? Verb.Do : Verb.Dont,
            _ => isWanted ? Verb.Will : Verb.Wont,
        };
        send([Iac, (byte)answer, option]);
        NotifyLines(evenIfUnchanged: asked == Verb.Will && option == ComPort);
    }

    private void Answer(Request request, byte[] value)
    {
        switch (request, value)
        {
            case (Request.Baud, { Length: 4 }):
                var rate = BinaryPrimitives.ReadInt32BigEndian(value);
                Baud = rate is >= 50 and <= 4_000_000 ? rate : Baud;
                BinaryPrimitives.WriteInt32BigEndian(value, Baud);
                Reply(request, value);
                break;
            case (Request.DataSize, _):
                Reply(request, 8);
                break;
            case (Request.Parity or Request.StopSize, _):
                Reply(request, 1);
                break;
            case (Request.Control, [var control]):
                Reply(request, Control(control));
                break;
            case (Request.ModemState, _):
                NotifyLines(evenIfUnchanged: true);
                break;
            case (Request.ModemMask, [var mask]):
                modemMask = mask;
                Reply(request, value);
                break;
            case (Request.Signature, []):
                Reply(request, [.. "TunerBench"u8]);
                break;
            case (Request.LineState, _):
                const byte TransmitterEmpty = 0x60;
                Reply(request, (byte)(TransmitterEmpty & lineMask));
                break;
            case (Request.LineMask, [var mask]):
                lineMask = mask;
                Reply(request, value);
                break;
            case (Request.Purge, [_]):
                Reply(request, value);
                break;
        }
    }

    private byte Control(byte code)
    {
        const byte NoOutboundFlowControl = 1;
        const byte NoInboundFlowControl = 14;
        return code switch
        {
            >= AskBreak and < AskDtr => ControlBreak(code),
            >= AskDtr and < AskRts => ControlLine(ModemLine.Dtr, AskDtr, code),
            >= AskRts and <= AskRts + 2 => ControlLine(ModemLine.Rts, AskRts, code),
            >= 13 and <= 16 or 18 => NoInboundFlowControl,
            _ => NoOutboundFlowControl,
        };
    }

    /// <summary>A break is remembered for those who ask, and does not reach the wire.</summary>
    private byte ControlBreak(byte code)
    {
        isInBreak = code == AskBreak ? isInBreak : code == AskBreak + 1;
        return (byte)(AskBreak + (isInBreak ? 1 : 2));
    }

    private byte ControlLine(ModemLine line, byte ask, byte code)
    {
        if (code != ask)
        {
            pins.Drive(line, code == ask + 1);
        }

        return (byte)(ask + (pins.IsAsserted(line) ? 1 : 2));
    }

    private void Reply(Request request, params byte[] value) =>
        send([Iac, (byte)Verb.Begin, ComPort, (byte)(request + ServerOffset), .. Escape(value), Iac, (byte)Verb.End]);
}
