using System.Net;
using System.Net.Sockets;
using TunerBench.Simulators.Time;

namespace TunerBench.Simulators.Wires;

/// <summary>The bench's end of modem-lines.c: a socket through which a program works a pty's lines.</summary>
internal sealed class PtyLines : IDisposable
{
    /// <summary>In the order of the bits on the socket.</summary>
    private static readonly ModemLine[] Lines =
    [
        ModemLine.Rts,
        ModemLine.Dtr,
        ModemLine.Cts,
        ModemLine.Dsr,
        ModemLine.Dcd,
    ];

    private readonly Socket socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified)
    {
        Blocking = false,
    };
    private readonly PollWaiter waiter;
    private readonly ModemPins pins;

    public PtyLines(PollWaiter waiter, ModemPins pins)
    {
        this.waiter = waiter;
        this.pins = pins;
        socket.Bind(new UnixDomainSocketEndPoint($"\0{Name}"));
        waiter.Watch((int)socket.Handle, Serve);
    }

    private enum Operation : byte
    {
        Ask,
        Set,
        Raise,
        Lower,
        Opened,
    }

    /// <summary>An abstract name, which leaves no file behind however the bench ends.</summary>
    public string Name { get; } = $"tunerbench-{Guid.NewGuid():N}";

    /// <summary>Called first, so that bytes written before a request are also taken before it.</summary>
    public required Action BeforeRequest { get; init; }

    public required Action Opened { get; init; }

    /// <summary>False for the name that a killed bench has left in its folder.</summary>
    public static bool IsListening(string name)
    {
        using var probe = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        try
        {
            probe.Connect(new UnixDomainSocketEndPoint($"\0{name}"));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    public void Drop() => Drive(bits: ~0, asserted: false);

    public void Dispose()
    {
        waiter.Watch((int)socket.Handle, null);
        socket.Dispose();
    }

    private void Serve()
    {
        Span<byte> request = stackalloc byte[2];
        var sender = new SocketAddress(AddressFamily.Unix);
        try
        {
            if (socket.ReceiveFrom(request, SocketFlags.None, sender) == request.Length)
            {
                BeforeRequest();
                Apply((Operation)request[0], request[1]);
                var state = Lines.Index().Sum(line => pins.IsAsserted(line.Item) ? 1 << line.Index : 0);
                socket.SendTo([(byte)state], SocketFlags.None, sender);
            }
        }
        catch (SocketException)
        {
            // The program has ended without waiting for its answer.
        }
    }

    private void Apply(Operation operation, int bits)
    {
        switch (operation)
        {
            case Operation.Set:
                Drive(bits, asserted: true);
                Drive(~bits, asserted: false);
                break;
            case Operation.Raise or Operation.Lower:
                Drive(bits, asserted: operation == Operation.Raise);
                break;
            case Operation.Opened:
                Opened();
                break;
        }
    }

    private void Drive(int bits, bool asserted)
    {
        foreach (var (place, line) in Lines[..2].Index())
        {
            if ((bits & (1 << place)) != 0)
            {
                pins.Drive(line, asserted);
            }
        }
    }
}
