using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Ports;
using TunerBench.Steps;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Probing;

/// <summary>Sends literal bytes to a device and collects what comes back, with the echo kept apart.</summary>
internal sealed class Probe
{
    private const int MostUnread = 65_536;

    /// <summary>A real port hides when a command has left, and a USB adapter holds answers back for 16 ms.</summary>
    private static readonly TimeSpan RealPortAllowance = Duration.Ms(30);

    private readonly Station station;
    private readonly Role role;
    private readonly ISerialLink link;
    private readonly Queue<byte> expectedEcho = new();
    private readonly List<TimeSpan> arrivals = [];
    private byte[] lastSent = [];

    public Probe(Station station, Role role)
    {
        (this.station, this.role, link) = (station, role, station.Wiring.LinkTo(role));
        station.Wiring.Overhear(role, Hear);
    }

    public List<byte> Unread { get; } = [];

    /// <summary>When the latest of the bytes last taken arrived.</summary>
    public TimeSpan TakenAt { get; private set; }

    /// <summary>Leaves the echo among the unread bytes, for a caller that must also cope with a damaged one.</summary>
    public bool KeepsEcho { get; set; }

    public List<byte> Echoed { get; } = [];

    /// <summary>When the last send ended: what deadlines count from.</summary>
    public TimeSpan Mark { get; private set; }

    /// <summary>What the operating system may add to a deadline.</summary>
    public TimeSpan Slack =>
        !station.World.WireOf(role).IsPaced ? RealPortAllowance + station.Clock.Wall!.WorstLateness
        : station.Options.UsesSerialWire ? LoopedLink.Allowance + Duration.Ms(1)
        : TimeSpan.Zero;

    /// <summary>Returns when the last byte has left the wire.</summary>
    public void Send(byte[] bytes, TimeSpan? gap = null)
    {
        var tap = station.Wiring.TapBehind(role);
        var pause = TimeSpan.Zero;
        foreach (var piece in gap is null ? [bytes] : bytes.Chunk(1))
        {
            station.Clock.RunFor(pause);
            Write(piece);
            station.Clock.RunFor(tap.ByteTime * piece.Length);
            (Mark, pause) = (station.Clock.Now, gap ?? TimeSpan.Zero);
        }
    }

    /// <summary>Sends without waiting for anything.</summary>
    public void Write(byte[] bytes)
    {
        lastSent = role == Role.Radio ? bytes : [];
        if (station.World.WireOf(role).Echoes && !KeepsEcho)
        {
            Array.ForEach(bytes, expectedEcho.Enqueue);
        }

        try
        {
            link.Write(bytes);
        }
        catch (IOException error)
        {
            throw new StepFailedException($"the bytes could not be sent: {error.Message}");
        }
    }

    /// <summary>Whether a real radio echoes is not known beforehand, so a frame that comes back as it went is taken out.</summary>
    private void DropRealEcho()
    {
        if (
            station.RealRadio is not null
            && lastSent.Length > 0
            && Unread.Take(lastSent.Length).SequenceEqual(lastSent)
        )
        {
            Echoed.AddRange(lastSent);
            Unread.RemoveRange(0, lastSent.Length);
            arrivals.RemoveRange(0, lastSent.Length);
        }
    }

    public void Forget()
    {
        Unread.Clear();
        arrivals.Clear();
        Echoed.Clear();
        expectedEcho.Clear();
    }

    /// <summary>Waits until enough has come, then takes it. Returns less if the deadline, counted from the last send, passes first.</summary>
    public byte[] Take(Func<List<byte>, int> lengthWanted, TimeSpan deadline)
    {
        var end = Duration.Max(Mark + deadline + Slack, station.Clock.Now);
        station.Clock.RunUntil(
            () => lengthWanted(Unread) is > 0 and var length && Unread.Count >= length,
            end - station.Clock.Now
        );
        byte[] taken = [.. Unread.Take(lengthWanted(Unread) is > 0 and var wanted ? wanted : Unread.Count)];
        TakenAt = taken.Length > 0 ? arrivals[taken.Length - 1] : TakenAt;
        Unread.RemoveRange(0, taken.Length);
        arrivals.RemoveRange(0, taken.Length);
        return taken;
    }

    private void Hear(ReadOnlySpan<byte> bytes)
    {
        foreach (var value in bytes)
        {
            if (expectedEcho.TryPeek(out var echo) && echo == value)
            {
                Echoed.Add(expectedEcho.Dequeue());
            }
            else if (Unread.Count < MostUnread)
            {
                Unread.Add(value);
                arrivals.Add(station.Clock.Now);
                DropRealEcho();
            }
        }
    }
}
