using System.Runtime.InteropServices;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Wires;

/// <summary>The serial adapter between a program and a wire, and the faults that live in it: latency and vanishing.</summary>
internal sealed class Adapter
{
    private const int MostBacklog = 4096;

    private readonly World world;
    private readonly Alarm flush;
    private readonly List<byte> gathered = [];
    private TimeSpan writeFreeAt;

    public Adapter(World world, Role role, string name, int baud)
    {
        this.world = world;
        Tap = world.WireOf(role).Attach(name, baud);
        Tap.Received = Hear;
        flush = new(world.Clock, Flush);
        world.Watch(role, Pins);
    }

    public Tap Tap { get; }

    public Role Role => Tap.Wire.Role;

    public ModemPins Pins { get; } = new();

    public BytesHandler? Received { get; set; }

    public bool IsPresent => !world.Faults.IsOut(Role);

    public bool IsSending => Tap.IsSending || writeFreeAt > world.Clock.Now;

    /// <summary>What a system does to a port that is opened. Only on the radio's is it modelled, where it can key.</summary>
    public void Open()
    {
        if (Role == Role.Radio)
        {
            Pins.Drive(ModemLine.Dtr, true);
            Pins.Drive(ModemLine.Rts, true);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (!IsPresent)
        {
            return;
        }

        var key = world.KeyOf(Role, bytes);
        if (world.Faults.Strike(FaultKind.ForeignFrameBeforeEcho, Role, key) is { } foreign)
        {
            world.Trace.Add(new BytesEvent(Role, "another station", foreign.Bytes, world.Clock.Now));
            world.Clock.After(TimeSpan.Zero, () => Array.ForEach(foreign.Bytes, Hear));
        }

        if (world.Faults.Strike(FaultKind.Collision, Role, key) is { Bytes: var rival })
        {
            var ours = bytes.ToArray();
            bytes = Enumerable
                .Range(0, Math.Max(ours.Length, rival.Length))
                .Select(i => (byte)((i < ours.Length ? ours[i] : 0xFF) & (i < rival.Length ? rival[i] : 0xFF)))
                .ToArray();
        }

        var wait = writeFreeAt - world.Clock.Now;
        if (bytes.Length > 1 && world.Faults.Strike(FaultKind.SplitWrite, Role, key) is { } split)
        {
            var half = bytes.Length / 2;
            SendAfter(wait, bytes[..half].ToArray());
            SendAfter(
                Duration.Max(wait, TimeSpan.Zero) + (Tap.ByteTime * half) + split.Length,
                bytes[half..].ToArray()
            );
        }
        else if (wait > TimeSpan.Zero)
        {
            SendAfter(wait, bytes.ToArray());
        }
        else
        {
            Tap.Send(bytes);
        }
    }

    /// <summary>Joins this adapter to a port that a program outside the station opens.</summary>
    public void Serve(IHostPort port)
    {
        port.Join(Pins);
        Received = bytes => port.Write(bytes);
        port.Received = bytes =>
        {
            if (port.Baud is { } baud)
            {
                Tap.Baud = baud;
            }

            Write(bytes);
            if (Tap.Backlog > MostBacklog)
            {
                port.PauseFor(Tap.ByteTime * (Tap.Backlog / 2));
            }
        };
    }

    private void SendAfter(TimeSpan delay, byte[] bytes)
    {
        writeFreeAt = world.Clock.Now + delay;
        world.Clock.After(delay, () => Tap.Send(bytes));
    }

    private void Hear(byte value)
    {
        if (!IsPresent)
        {
            return;
        }

        if (flush.IsSet)
        {
            gathered.Add(value);
        }
        else if (world.Faults.Strike(FaultKind.AdapterLatency, Role) is { } latency)
        {
            gathered.Add(value);
            flush.Set(latency.Length);
        }
        else if (!Tap.Wire.IsPaced)
        {
            // With no byte time to keep, one write for a whole exchange saves a system call a byte.
            gathered.Add(value);
            flush.Set(TimeSpan.FromTicks(1));
        }
        else
        {
            Received?.Invoke([value]);
        }
    }

    private void Flush()
    {
        Received?.Invoke(CollectionsMarshal.AsSpan(gathered));
        gathered.Clear();
    }
}
