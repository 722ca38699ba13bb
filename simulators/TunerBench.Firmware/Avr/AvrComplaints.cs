using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Code;
using TunerBench.Firmware.Hosted;

namespace TunerBench.Firmware.Avr;

/// <summary>What the emulator reports, as the user should hear it.</summary>
internal static class AvrComplaints
{
    private const string IfMeant = "If it is meant, give the board \"mayRestart\": true";

    /// <summary>As avr-stack.h numbers them.</summary>
    private enum Crash
    {
        BadInstruction,
        Halted,
        RanOff,
        Restarted,
        Called,
        Returned,
        StackMetData,
        Watchdog,
        Jumped,
        NoHandler,
    }

    /// <summary>As avr-link.h numbers them.</summary>
    private enum Remark
    {
        ReceiverOverran,
        TransmitterFull,
        SpiCollided,
        EepromBusy,
        StackSwitched,
        ReadMayTear,
    }

    public static string OfCrash(HostMessage report, CallChain place, CodeMap code, TimeSpan sincePowerOn)
    {
        var where = $"{code.Where(place)}, {sincePowerOn.Text()} after power-on";
        var target = $"address 0x{report.Large:X4}";
        var how = ((Crash)report.Which, report.Large) switch
        {
            (Crash.Halted, _) => null,
            (Crash.BadInstruction, 0) => "it used an address outside its memory",
            (Crash.BadInstruction, _) => "it ran into a word that is no instruction",
            (Crash.RanOff, _) => "it ran past the end of its code",
            (Crash.Called, 0) => $"it called a null pointer, and so started again. {IfMeant}",
            (Crash.Called, _) => $"it called {target}, where there is no code",
            (Crash.Jumped, _) => $"that function, or one that it jumped to, jumped to {target}, where there is no code",
            (Crash.Returned, _) => $"it returned to {target}, so something has written over the stack",
            (Crash.StackMetData, _) => $"the stack ran into {DataAt(report.Large, code.Symbols)}",
            (Crash.Watchdog, _) => $"its watchdog ran out, and it started again. {IfMeant}",
            (Crash.NoHandler, _) => $"interrupt vector {report.Large} has no handler, so it started again. {IfMeant}",
            _ => $"it jumped to address 0, as through a null pointer, and started again. {IfMeant}",
        };
        return how is null
            ? $"the firmware halted, asleep with interrupts off, {where}"
            : $"the firmware crashed {where}: {how}";
    }

    /// <summary>Null if the build's symbols show that nothing is amiss.</summary>
    public static string? OfRemark(HostMessage report, CallChain? place, CodeMap code) =>
        (Remark)report.Which switch
        {
            Remark.ReceiverOverran =>
                $"UART {report.Small} overran and lost bytes, since the firmware left three unread",
            Remark.TransmitterFull =>
                $"UART {report.Small} lost a byte that was written while its transmitter was full",
            Remark.SpiCollided => "SPI lost a byte that was written during a transfer",
            Remark.EepromBusy => "the EEPROM ignored the firmware, since it was still writing the cell before",
            Remark.ReadMayTear => OfTornRead(report.Small, place!, code),
            Remark.StackSwitched => "the firmware switches between stacks, so the bench cannot tell if one overflows",
            var unknown => throw new InvalidOperationException($"The emulator made the unknown remark {unknown}."),
        };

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

    private static string? OfTornRead(int address, CallChain place, CodeMap code)
    {
        var first = AvrMemory.RamArea + address;
        var variable = code.Symbols.Variables.FirstOrDefault(one =>
            one.Address <= first && first < one.Address + one.Size
        );
        var areTwoVariables = variable is not null && first + 1 == variable.Address + variable.Size;
        if (areTwoVariables)
        {
            return null;
        }

        var what = variable is null ? "two neighbouring bytes" : $"\"{variable.Name}\"";
        return $"the firmware reads {what} {code.Where(place)} with interrupts on, so the handler that writes there "
            + "can come between two bytes and leave a wrong value. Read it with interrupts off";
    }

    /// <summary>
    /// The stack comes from above, so the variable that it meets first is the highest one that it covers.
    /// </summary>
    private static string DataAt(long address, ISymbols symbols)
    {
        var covered = symbols
            .Variables.Where(variable => variable.Address is >= AvrMemory.RamArea and < AvrMemory.EepromArea)
            .Where(variable => variable.Address + variable.Size > AvrMemory.RamArea + address);
        return covered.MaxBy(variable => variable.Address) is { } first
            ? $"the variable \"{first.Name}\""
            : $"the variables or the heap, at address 0x{address:X4}";
    }
}
