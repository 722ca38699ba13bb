using TunerBench.Firmware.Boards;

namespace TunerBench.Firmware.Avr;

/// <summary>The emulator's last words, as the user should hear them.</summary>
internal static class AvrComplaints
{
    public static string OfCrash(AvrMessage report, TimeSpan sincePowerOn)
    {
        var how = report.Which switch
        {
            0 => "crashed",
            1 => "halted, asleep with interrupts off,",
            _ => "crashed by running past the end of its code",
        };
        return $"the firmware {how} at address 0x{report.Large:X4}, {sincePowerOn.Text()} after power-on";
    }

    public static string OfMisfit(AvrMessage report, Board board, AvrImage image) =>
        (char)report.Which switch
        {
            'C' => $"{board.Name}: simavr has no chip '{board.Chip}'. It knows atmega328p and atmega2560, "
                + "among others; 'simavr --list-cores' names them all.",
            'U' => $"{board.Name}: the {board.Chip} has no UART {board.Uart}.",
            'P' => $"{board.Name}: the {board.Chip} has no port {(char)report.Small}.",
            _ => $"{image.Name}: the image has {image.Flash.Length} bytes, and the {board.Chip}'s flash holds "
                + $"{report.Large}. Was it built for this --board?",
        };
}
