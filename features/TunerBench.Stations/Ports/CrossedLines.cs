using TunerBench.Simulators.Time;

namespace TunerBench.Stations.Ports;

/// <summary>
/// The modem lines at one end of a real pair whose ends are both ours. The station's time waits until RTS has reached
/// the other end's CTS, as it waits for bytes, so a stalled machine never makes a device look late.
/// </summary>
internal sealed class CrossedLines : IModemLines
{
    private readonly IModemLines port;
    private readonly BytesInTransit edges;
    private CrossedLines other;
    private bool hasRts;
    private bool hasCts;

    private CrossedLines(Scheduler clock, IModemLines port)
    {
        this.port = port;
        other = this;
        edges = clock.Wall!.NewTransit(clock, LoopedLink.Allowance);
        hasCts = port.IsAsserted(ModemLine.Cts);
        port.Changed += (line, asserted) => clock.Post(() => Sense(line, asserted));
    }

    public event Action<ModemLine, bool>? Changed;

    public static (CrossedLines Near, CrossedLines Far) Join(Scheduler clock, IModemLines near, IModemLines far)
    {
        var nearEnd = new CrossedLines(clock, near);
        var farEnd = new CrossedLines(clock, far) { other = nearEnd };
        nearEnd.other = farEnd;
        return (nearEnd, farEnd);
    }

    public bool IsAsserted(ModemLine line) => port.IsAsserted(line);

    public void Drive(ModemLine line, bool asserted)
    {
        port.Drive(line, asserted);
        if (line == ModemLine.Rts)
        {
            hasRts = asserted;
            edges.Enter(1);
            StopWaitingIfArrived();
        }
    }

    private void Sense(ModemLine line, bool asserted)
    {
        hasCts = line == ModemLine.Cts ? asserted : hasCts;
        Changed?.Invoke(line, asserted);
        other.StopWaitingIfArrived();
    }

    /// <summary>It compares levels, since a port that is polled can miss both edges of a short pulse.</summary>
    private void StopWaitingIfArrived()
    {
        if (other.hasCts == hasRts)
        {
            edges.Leave(int.MaxValue);
        }
    }
}
