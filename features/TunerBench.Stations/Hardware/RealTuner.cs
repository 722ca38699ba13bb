using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Wires;
using TunerBench.Stations.Ports;
using TunerBench.Steps;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Hardware;

/// <summary>A real tuner in the station: its bytes and, for one that uses them, START on RTS and KEY on CTS.</summary>
internal static class RealTuner
{
    public static void Connect(Station station, string portName)
    {
        var link = station.Wiring.Open(portName, Role.Tuner);
        var port = station.Wiring.Own(new LinkPort(station.Clock, link));
        port.Received = station.Wiring.RealDeviceOn(Role.Tuner, bytes => port.Write(bytes)).FromDevice;
        if (station.TunerKind.Model.Baud is not null)
        {
            return;
        }

        // Cabled to a radio as well, such a tuner makes that radio transmit.
        if (!station.Options.Transmit.IsAllowed || link.Lines is null)
        {
            throw link.Lines is null
                ? new InputException($"START and KEY need modem lines, and {portName} has none.")
                : new ScenarioSkippedException("START on a real tuner can key its radio, which needs --allow-transmit");
        }

        var (world, cable) = (station.World, new ModemPins());
        port.Join(cable);
        world.Start.Changed += asserted => cable.Sense(ModemLine.Cts, asserted);
        cable.Driven += (_, _) => world.Key.Drive(cable.IsAsserted(ModemLine.Rts));
        station.Wiring.OnEachTunerPort = pins =>
        {
            pins.Driven += (_, _) => world.Start.Drive(pins.IsAsserted(ModemLine.Rts));
            world.Key.Changed += asserted => pins.Sense(ModemLine.Cts, asserted);
        };
    }
}
