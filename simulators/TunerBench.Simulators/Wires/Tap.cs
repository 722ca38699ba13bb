using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Wires;

/// <summary>One station's UART on a wire, at 8N1.</summary>
internal sealed class Tap
{
    private const int BitsInAByte = 10;

    private readonly Wire wire;
    private readonly Queue<byte> waiting = new();
    private readonly List<byte> run = [];
    private TimeSpan runStart;
    private bool runCollided;
    private byte current;

    public Tap(Wire wire, string name, int baud)
    {
        (this.wire, Name, Baud) = (wire, name, baud);
        IsDevice = name == wire.Role.Name();
        ByteEnded = () =>
        {
            wire.Deliver(this, current);
            Advance(current, overlapped: false);
        };
    }

    public string Name { get; }

    public bool IsDevice { get; }

    public Wire Wire => wire;

    public int Baud
    {
        get => ForcedBaud ?? field;
        set;
    }

    /// <summary>A fault's rate, in place of the one that was set.</summary>
    public int? ForcedBaud { get; set; }

    /// <summary>The rates that this station follows by itself.</summary>
    public IReadOnlyCollection<int> AutoBaud { get; set; } = [];

    public Action<byte>? Received { get; set; }

    /// <summary>Called when the wire carried something other than what was sent.</summary>
    public Action? Collided { get; set; }

    public bool IsSending { get; private set; }

    public int Backlog => waiting.Count;

    public TimeSpan ByteTime =>
        wire.IsPaced ? new(((TimeSpan.TicksPerSecond * BitsInAByte) + (Baud / 2)) / Baud) : TimeSpan.Zero;

    public Action ByteEnded { get; }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        foreach (var value in bytes)
        {
            waiting.Enqueue(value);
        }

        if (!IsSending && waiting.Count > 0)
        {
            (IsSending, runStart) = (true, wire.Clock.Now);
            wire.Started();
            wire.Begin(this, current = waiting.Dequeue());
        }
    }

    /// <summary>Drops what has not begun to leave.</summary>
    public void Abort() => waiting.Clear();

    public void Hear(byte value, int senderBaud)
    {
        if (senderBaud != Baud && AutoBaud.Contains(senderBaud))
        {
            Baud = senderBaud;
        }

        Received?.Invoke(senderBaud == Baud ? value : Resample(value, senderBaud));
    }

    public void Advance(byte carried, bool overlapped)
    {
        run.Add(carried);
        runCollided |= overlapped;
        if (carried != current)
        {
            Collided?.Invoke();
        }

        if (waiting.TryDequeue(out current))
        {
            if (run.Count == Protocol.LongestFrame)
            {
                wire.Record(TakeRun());
            }

            wire.Begin(this, current);
        }
        else
        {
            IsSending = false;
            wire.Finished(this, TakeRun());
        }
    }

    private BytesEvent TakeRun()
    {
        var taken = new BytesEvent(wire.Role, Name, [.. run], runStart, runCollided);
        run.Clear();
        (runStart, runCollided) = (wire.Clock.Now, false);
        return taken;
    }

    /// <summary>What a UART at our rate reads, sampling in the middle of each of its own bits.</summary>
    private byte Resample(byte value, int senderBaud)
    {
        var read = 0;
        for (var bit = 0; bit < 8; bit++)
        {
            var sentBit = (int)((bit + 1.5) * senderBaud / Baud) - 1;
            var high = sentBit >= 8 || (sentBit >= 0 && ((value >> sentBit) & 1) == 1);
            read |= high ? 1 << bit : 0;
        }

        return (byte)read;
    }
}
