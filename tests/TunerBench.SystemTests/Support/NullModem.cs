using TunerBench.Serving;
using TunerBench.Simulators.Wires;
using TunerBench.Stations.Ports;
using TunerBench.Steps.Stations;

namespace TunerBench.SystemTests.Support;

/// <summary>Two RFC 2217 ports on loopback, joined as a cable joins them.</summary>
internal sealed class NullModem : IDisposable
{
    private readonly CancellationTokenSource end = new();
    private readonly Thread thread;

    /// <param name="hasLines">Whether it joins the modem lines too.</param>
    /// <param name="stall">How long each end's RTS takes to rise the second time. The first is the bench's trial.</param>
    public NullModem(bool hasLines, TimeSpan stall = default)
    {
        var station = new Station(new() { IsServed = true, Interrupt = end.Token });
        var address = new Uri("rfc2217://127.0.0.1:0");
        var near = station.Wiring.Own(new SocketPort(station.Clock, address, 9600));
        var far = station.Wiring.Own(new SocketPort(station.Clock, address, 9600));
        near.Received = bytes => far.Write(bytes);
        far.Received = bytes => near.Write(bytes);
        ModemPins[] pins = [new(), new()];
        Array.ForEach(pins, end => StallAtSecondRise(end, stall));
        near.Join(pins[0]);
        far.Join(pins[1]);
        if (hasLines)
        {
            ModemPins.Cross(pins[0], pins[1]);
        }

        Names = $"{near.Name},{far.Name}";
        thread = new(() =>
        {
            using var owned = station;
            EndlessRun.UntilInterrupted(station.Clock, []);
        });
        thread.Start();
    }

    public string Names { get; }

    public void Dispose()
    {
        end.Cancel();
        thread.Join();
        end.Dispose();
    }

    private static void StallAtSecondRise(ModemPins pins, TimeSpan stall)
    {
        var rises = 0;
        pins.Driven += (line, asserted) =>
        {
            rises += line == ModemLine.Rts && asserted ? 1 : 0;
            if (asserted && rises == 2)
            {
                Thread.Sleep(stall);
            }
        };
    }
}
