using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Wires;
using TunerBench.Traces.Events;

namespace TunerBench.Stations.Ports;

/// <summary>
/// A real serial port whose far end leads back to our own simulator. It counts the bytes that are inside the operating
/// system, so that the station's time can wait for them. Control lines stay in memory unless the pair has them.
/// </summary>
internal sealed class LoopedLink : ISerialLink
{
    /// <summary>How much later than the wire an answer may reach the controller before time stops for it.</summary>
    public static readonly TimeSpan Allowance = Duration.Ms(4);

    private static readonly TimeSpan LongestLineDelay = Duration.Ms(300);

    private readonly Scheduler clock;
    private readonly ISerialLink near;
    private readonly BytesInTransit outward;
    private readonly BytesInTransit back;
    private readonly Adapter adapter;

    /// <summary>Who wrote each byte that is on its way out, since the system carries only the byte.</summary>
    private readonly Queue<Cause> writers = new();
    private bool isRead;

    /// <summary>As with a real adapter, a handle that was open when the port vanished is dead until reopened.</summary>
    private Vanished? vanished;

    public LoopedLink(Scheduler clock, ISerialLink near, IHostPort far, Adapter adapter)
    {
        this.clock = clock;
        this.near = near;
        Lines = adapter.Pins;
        this.adapter = adapter;
        outward = clock.Wall!.NewTransit(clock, TimeSpan.Zero);
        back = clock.Wall.NewTransit(clock, Allowance);
        adapter.Received = bytes => back.Enter(isRead && vanished is null ? far.Write(bytes) : 0);
        far.Received = Arrive;
        Faults.PortVanished += OnVanished;
    }

    public string Name => near.Name;

    public IModemLines? Lines { get; private set; }

    private FaultPlan Faults => adapter.Tap.Wire.Faults;

    /// <summary>A cable may have only three wires, so RTS and CTS are tried both ways first.</summary>
    public void CarryLinesIfJoined(LinkPort far)
    {
        var areJoined =
            near.Lines is { } ours && far.Lines is { } theirs && Crosses(ours, theirs) && Crosses(theirs, ours);
        if (areJoined)
        {
            var ends = CrossedLines.Join(clock, near.Lines!, far.Lines!);
            far.Join(adapter.Pins, ends.Far);
            Lines = ends.Near;
        }

        var way = areJoined ? "cross the port pair" : "stay in memory, since the pair does not join RTS to CTS";
        adapter.Tap.Wire.Trace.Add(new NoteEvent(NoteEvent.Bench, $"START and KEY {way}"));
    }

    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
    {
        isRead = true;
        var count = await near.ReadAsync(buffer, cancellationToken);
        back.Leave(count);
        return count;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (vanished is not null)
        {
            FeelOutage(vanished);
            return;
        }

        near.Write(bytes);
        outward.Enter(bytes.Length);
        foreach (var _ in bytes)
        {
            writers.Enqueue(adapter.Writer);
        }
    }

    public ValueTask ReopenAsync(CancellationToken cancellationToken)
    {
        if (!adapter.IsPresent)
        {
            Faults.NoteOutageFelt(adapter.Role, clock.Now);
            return ValueTask.FromException(new IOException($"There is no such port as {Name} now."));
        }

        vanished = null;
        isRead = false;
        writers.Clear();
        outward.Leave(int.MaxValue);
        back.Leave(int.MaxValue);
        return near.ReopenAsync(cancellationToken);
    }

    public void Dispose() => near.Dispose();

    private void OnVanished(Role role, bool silently)
    {
        if (role == adapter.Role)
        {
            vanished = new(clock.Now, silently);
        }
    }

    private void FeelOutage(Vanished outage)
    {
        Faults.NoteOutageFelt(adapter.Role, outage.At);
        if (!outage.Silently)
        {
            throw new IOException($"The device behind {Name} has gone.");
        }
    }

    private bool Crosses(IModemLines from, IModemLines to) =>
        Follows(from, to, level: true) & Follows(from, to, level: false);

    private bool Follows(IModemLines from, IModemLines to, bool level)
    {
        from.Drive(ModemLine.Rts, level);
        var giveUpAt = clock.Now + LongestLineDelay;
        while (to.IsAsserted(ModemLine.Cts) != level && clock.Now < giveUpAt)
        {
            clock.RunFor(Duration.Ms(2));
        }

        return to.IsAsserted(ModemLine.Cts) == level;
    }

    private void Arrive(ReadOnlySpan<byte> bytes)
    {
        outward.Leave(bytes.Length);
        var writer = Cause.Controller;
        foreach (var _ in bytes)
        {
            writer = writers.TryDequeue(out var next) ? next : writer;
        }

        adapter.Write(bytes, writer);
    }

    private sealed record Vanished(TimeSpan At, bool Silently);
}
