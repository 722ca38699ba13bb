using TunerBench.Firmware.Avr;
using TunerBench.Firmware.Boards;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Bridge;
using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Wires;

namespace TunerBench.Firmware;

/// <summary>
/// Firmware as a push-button controller: its UART goes to the radio, and its pins to the button, the lamps, START and
/// KEY.
/// </summary>
internal static class FirmwareController
{
    public const string InterfacePower = "interface power";

    public static IDisposable SwitchOn(World world, Adapter radioPort, ButtonPanel panel, Board board, AvrImage image)
    {
        var avr = new AvrChip(world.Clock, board, image)
        {
            Sent = value => radioPort.Write([value]),
            BaudChanged = baud => radioPort.Tap.Baud = baud,
        };
        radioPort.Received = bytes =>
        {
            foreach (var value in bytes)
            {
                avr.Receive(value);
            }
        };
        avr.Follow("button", panel.Button);
        avr.Follow("KEY", world.Key);
        avr.PinsChanged = () =>
        {
            world.Start.Drive(avr.IsActive("START"), Cause.Controller);
            world.InterfaceOff.Drive(
                board.Pins.ContainsKey(InterfacePower) && !avr.IsActive(InterfacePower),
                Cause.Controller
            );
            panel.KeyLamp.Drive(avr.IsActive("key lamp"), Cause.Controller);
            panel.BusyLamp.Drive(avr.IsActive("busy lamp"), Cause.Controller);
        };
        avr.PinsChanged();
        return avr;
    }
}
