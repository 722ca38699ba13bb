using System.Runtime.InteropServices;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Unix;

namespace TunerBench.Simulators.Wires;

/// <summary>
/// A pseudo-terminal that other programs open as a serial port. While no program has it open we hold that end
/// ourselves, since the system would otherwise report a hang-up without pause; and, as on a real port, what arrives
/// meanwhile is lost instead of greeting the next program.
/// </summary>
internal sealed unsafe class Pty : IHostPort
{
    private const int NoDescriptor = -1;

    /// <summary>A new pty starts at 38400, so a speed no higher than that rate's number cannot be a rate.</summary>
    private const uint NumberOf38400 = 15;

    private static readonly TimeSpan LockedPause = Duration.Ms(20);

    // Linux numbers its speeds; macOS, and newer C libraries, give the rate itself.
    private static readonly Dictionary<uint, int> LinuxSpeeds = new()
    {
        [7] = 300,
        [8] = 600,
        [9] = 1200,
        [11] = 2400,
        [12] = 4800,
        [13] = 9600,
        [14] = 19200,
        [NumberOf38400] = 38400,
        [0x1001] = 57600,
        [0x1002] = 115200,
        [0x1003] = 230400,
    };

    private static readonly Lock NameGate = new();

    private readonly Scheduler clock;
    private readonly PollWaiter waiter;
    private readonly Alarm lookAgain;
    private readonly byte[] buffer = new byte[1024];
    private readonly int master;
    private int held = NoDescriptor;

    public Pty(Scheduler clock, int baud)
    {
        this.clock = clock;
        waiter = clock.Wall!.Descriptors;
        lookAgain = new(clock, Listen);
        master = Libc.OpenPty(Libc.OpenFlags);
        if (master < 0 || Libc.Grant(master) != 0 || Libc.Unlock(master) != 0)
        {
            throw new InputException($"Cannot make a pty: {Marshal.GetLastPInvokeErrorMessage()}.");
        }

        lock (NameGate)
        {
            Name = Marshal.PtrToStringUTF8(Libc.PtyName(master))!;
        }

        held = Libc.Open(Name, Libc.OpenFlags);
        MakeRaw(baud);
        Listen();
    }

    public string Name { get; }

    public BytesHandler? Received { get; set; }

    public int? Baud
    {
        get
        {
            var termios = stackalloc byte[Libc.TermiosSize];
            var speed = Libc.GetAttributes(master, termios) == 0 ? Libc.GetSpeed(termios) : 0;
            return speed == 0 ? null : LinuxSpeeds.GetValueOrDefault(speed, (int)speed);
        }
    }

    private bool IsHeld => held >= 0;

    public void Join(ModemPins pins)
    {
        // A pty has no control lines.
    }

    public int Write(ReadOnlySpan<byte> bytes)
    {
        if (IsHeld)
        {
            Release();
            if (IsHungUp())
            {
                Hold();
                return 0;
            }
        }

        // A client that never reads fills the buffer, and then loses bytes as it would on a real port.
        return (int)Math.Max(0, Libc.Write(master, bytes, bytes.Length));
    }

    public void PauseFor(TimeSpan length)
    {
        waiter.Watch(master, null);
        lookAgain.Set(length);
    }

    public void Dispose()
    {
        lookAgain.Clear();
        waiter.Watch(master, null);
        Release();
        Libc.Close(master);
    }

    private static uint LinuxNumberOf(int baud) => LinuxSpeeds.FirstOrDefault(speed => speed.Value == baud).Key;

    private void MakeRaw(int baud)
    {
        var termios = stackalloc byte[Libc.TermiosSize];
        _ = Libc.GetAttributes(held, termios);
        var speedsAreNumbered = OperatingSystem.IsLinux() && Libc.GetSpeed(termios) <= NumberOf38400;
        Libc.MakeRaw(termios);
        _ = Libc.SetSpeed(termios, speedsAreNumbered ? LinuxNumberOf(baud) : (uint)baud);
        if (Libc.SetAttributes(held, Libc.AtOnce, termios) != 0)
        {
            throw new InputException($"Cannot set up the pty {Name}.");
        }
    }

    private bool IsHungUp()
    {
        Span<Libc.PollEntry> entries = [new(master, Libc.Readable, Happened: 0)];
        return Libc.Poll(entries, count: 1, milliseconds: 0) > 0 && (entries[0].Happened & Libc.HungUp) != 0;
    }

    private void Listen() => waiter.Watch(master, Read);

    private void Read()
    {
        var count = (int)Libc.Read(master, buffer, buffer.Length);
        if (count > 0)
        {
            Release();
            Received?.Invoke(buffer.AsSpan(0, count));
        }
        else if (!IsHeld)
        {
            Hold();
        }
    }

    private void Hold()
    {
        held = Libc.Open(Name, Libc.OpenFlags);
        if (IsHeld)
        {
            Libc.Flush(held, Libc.FlushInput);
        }
        else
        {
            // A killed client can leave the port locked against us too.
            clock.After(TimeSpan.Zero, () => PauseFor(LockedPause));
        }
    }

    private void Release()
    {
        if (IsHeld)
        {
            Libc.Close(held);
            held = NoDescriptor;
        }
    }
}
