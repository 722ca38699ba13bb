using TunerBench.Firmware;
using TunerBench.Simulators.Devices.Bridge;
using TunerBench.Simulators.Tracing;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Controllers;

/// <summary>The controllers that a scenario may name. Programs, firmware and ports can only come from the command line.</summary>
internal static class ControllerKinds
{
    private static readonly (string Name, Func<Station, IController> Create)[] All =
    [
        ("drivers", station => station.Tunes.Drivers),
        ("bridge-2011", station => new ButtonController(
            station,
            panel => Bridge(station, panel),
            () => !station.World.InterfaceOff.IsAsserted,
            Duration.Ms(BridgeModel.BootTime.Value)
        )
        {
            RunsOn = false,
        }),
    ];

    public static Func<Station, IController> BuiltIn(string name) =>
        Names.Find("controller", name, All, kind => kind.Name).Create;

    /// <summary>Where the board can tell, the firmware has booted once it has powered the tuner's interface.</summary>
    public static Func<Station, IController> Firmware(FirmwareImage image, Board board) =>
        station => new ButtonController(
            station,
            panel => FirmwareController.SwitchOn(station.World, station.Wiring.Claim(Role.Radio), panel, board, image),
            () => board.Pins.ContainsKey(FirmwareController.InterfacePower) && !station.World.InterfaceOff.IsAsserted,
            board.Boot
        );

    private static IDisposable? Bridge(Station station, ButtonPanel panel)
    {
        if (!station.AddressIsStated && station.SimulatedRadio is { } radio)
        {
            radio.Address = BridgeModel.RadioAddress;
        }

        _ = new Bridge2011(station.World, station.Wiring.Claim(Role.Radio), panel);
        return null;
    }
}
