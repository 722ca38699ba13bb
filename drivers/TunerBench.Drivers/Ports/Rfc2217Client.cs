using System.Buffers.Binary;

namespace TunerBench.Drivers.Ports;

/// <summary>The client's side of Telnet's com port option (RFC 2217), with no I/O of its own.</summary>
internal sealed class Rfc2217Client(Action<byte[]> send) : IModemLines
{
    private const byte Se = 240,
        Sb = 250,
        Will = 251,
        Wont = 252,
        Do = 253,
        Dont = 254,
        Iac = 255;
    private const byte Binary = 0,
        SuppressGoAhead = 3,
        ComPort = 44;
    private const byte SetBaud = 1,
        SetDataSize = 2,
        SetParity = 3,
        SetStopSize = 4,
        SetControl = 5,
        NotifyModemState = 7,
        SetModemMask = 11,
        ServerOffset = 100;

    private static readonly (ModemLine Line, int Bit)[] Inputs =
    [
        (ModemLine.Cts, 0x10),
        (ModemLine.Dsr, 0x20),
        (ModemLine.Dcd, 0x80),
    ];

    private readonly List<byte> command = [];
    private readonly bool[] levels = new bool[5];
    private TaskCompletionSource ready = new();
    private int baud;

    public event Action<ModemLine, bool>? Changed;

    public static byte[] Escape(ReadOnlySpan<byte> bytes) =>
        [.. bytes.ToArray().SelectMany(value => Enumerable.Repeat(value, value == Iac ? 2 : 1))];

    /// <summary>Starts a connection. The task ends when the server has confirmed the settings.</summary>
    public Task Begin(int rate)
    {
        (baud, ready) = (rate, new(TaskCreationOptions.RunContinuationsAsynchronously));
        command.Clear();
        send([
            Iac,
            Will,
            ComPort,
            Iac,
            Will,
            Binary,
            Iac,
            Do,
            Binary,
            Iac,
            Will,
            SuppressGoAhead,
            Iac,
            Do,
            SuppressGoAhead,
        ]);
        return ready.Task;
    }

    public bool IsAsserted(ModemLine line) => levels[(int)line];

    public void Drive(ModemLine line, bool asserted)
    {
        Request(
            SetControl,
            (line, asserted) switch
            {
                (ModemLine.Dtr, _) => asserted ? (byte)8 : (byte)9,
                (ModemLine.Rts, _) => asserted ? (byte)11 : (byte)12,
                _ => throw new ArgumentOutOfRangeException(nameof(line), line, "Only RTS and DTR are outputs."),
            }
        );
        levels[(int)line] = asserted;
    }

    /// <summary>Takes each byte from the server, and says whether it is the serial port's.</summary>
    public bool IsData(byte value)
    {
        if (command.Count == 0 && value != Iac)
        {
            return true;
        }

        command.Add(value);
        switch (command)
        {
            case [Iac, Iac]:
                command.Clear();
                return true;
            case [Iac] or [Iac, >= Will]:
            case [Iac, Sb, ..] when command.Count < 64 && !EndsSubnegotiation():
                return false;
            case [Iac, Do, ComPort]:
                Configure();
                break;
            case [Iac, Do or Will, not (Binary or SuppressGoAhead or ComPort)]:
                send([Iac, command[1] == Do ? Wont : Dont, value]);
                break;
            case [Iac, Sb, ComPort, NotifyModemState + ServerOffset, var state, ..]:
                Notice(state);
                break;
            case [Iac, Sb, ComPort, SetBaud + ServerOffset, ..]:
                ready.TrySetResult();
                break;
        }

        command.Clear();
        return false;
    }

    /// <summary>An IAC that is part of the value is doubled, so only an odd run of them ends it.</summary>
    private bool EndsSubnegotiation() =>
        command[^1] == Se && command.SkipLast(1).Reverse().TakeWhile(value => value == Iac).Count() % 2 == 1;

    /// <summary>The rate goes last, so that its confirmation means that everything else is done.</summary>
    private void Configure()
    {
        Drive(ModemLine.Dtr, false);
        Drive(ModemLine.Rts, false);
        Request(SetControl, 1);
        Request(SetDataSize, 8);
        Request(SetParity, 1);
        Request(SetStopSize, 1);
        Request(SetModemMask, 0xBB);
        Request(NotifyModemState);
        var rate = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(rate, baud);
        Request(SetBaud, rate);
    }

    private void Request(byte what, params byte[] value) => send([Iac, Sb, ComPort, what, .. Escape(value), Iac, Se]);

    private void Notice(byte state)
    {
        foreach (var (line, bit) in Inputs)
        {
            var level = (state & bit) != 0;
            // A server that polls may report only that the line moved and came back: the low half says so.
            if (level == levels[(int)line] && (state & (bit >> 4)) != 0 && ready.Task.IsCompleted)
            {
                Move(line, !level);
            }

            if (level != levels[(int)line])
            {
                Move(line, level);
            }
        }
    }

    private void Move(ModemLine line, bool level)
    {
        levels[(int)line] = level;
        Callbacks.Announce(Changed, line, level);
    }
}
