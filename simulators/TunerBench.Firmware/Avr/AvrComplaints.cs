using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Hosted;

namespace TunerBench.Firmware.Avr;

/// <summary>The emulator's last words, as the user should hear them.</summary>
internal static class AvrComplaints
{
    public static string OfCrash(HostMessage report, TimeSpan sincePowerOn)
    {
        if (report.Which == 3)
        {
            return $"the firmware crashed: it started again, {sincePowerOn.Text()} after power-on. A watchdog, a null "
                + "pointer or an interrupt with no handler does that. "
                + "If it is meant, give the board \"mayRestart\": true";
        }

        var how = report.Which switch
        {
            0 => "crashed",
            1 => "halted, asleep with interrupts off,",
            _ => "crashed by running past the end of its code",
        };
        return $"the firmware {how} at address 0x{report.Large:X4}, {sincePowerOn.Text()} after power-on";
    }

    public static string OfMisfit(HostMessage report, Board board, AvrFirmware image) =>
        (char)report.Which switch
        {
            'C' => $"{board.Name}: simavr has no chip '{board.Chip}'. It knows atmega328p and atmega2560, "
                + "among others; 'simavr --list-cores' names them all.",
            'U' => $"{board.Name}: the {board.Chip} has no UART {report.Small}.",
            'P' => $"{board.Name}: the {board.Chip} has no port {(char)report.Small}.",
            _ => $"{image.Name}: the image has {image.Constants.Length} bytes, and the {board.Chip}'s flash holds "
                + $"{report.Large}. Was it built for this --board?",
        };
}
