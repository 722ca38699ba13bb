using System.Runtime.InteropServices;

namespace TunerBench.Firmware.Avr;

/// <summary>The first byte of a message. Most go both ways.</summary>
internal enum AvrKind : byte
{
    /// <summary>To it: the image, of Large bytes, follows. With Which at 1, a restart is a crash.</summary>
    Flash = (byte)'F',

    /// <summary>To it: report the pins Small of port Which.</summary>
    Watch = (byte)'W',

    /// <summary>
    /// To it: pin Small of port Which is at level Large. From it: port Which has the levels, and in the high byte the
    /// directions, Small.
    /// </summary>
    Pins = (byte)'P',

    /// <summary>The byte Small. From it, Large is the baud rate.</summary>
    Uart = (byte)'U',

    /// <summary>From it: channel Which is being converted. To it: that channel is at Large millivolts.</summary>
    Adc = (byte)'A',

    /// <summary>
    /// To it: read cell Large or, with Which at 1, write Small there. From it: that cell holds Small, of Large cells.
    /// </summary>
    Eeprom = (byte)'M',

    /// <summary>
    /// To it: run until Cycle, or the first output. From it: stopped at Cycle, with the baud rate Large.
    /// </summary>
    Run = (byte)'R',

    /// <summary>
    /// From it: at address Large it crashed (Which is 0), halted (1), ran off its code (2) or restarted (3).
    /// </summary>
    Crash = (byte)'X',

    /// <summary>
    /// From it: there is no such chip (Which is C), UART (U) or port Small (P), or the flash holds only Large bytes
    /// (F).
    /// </summary>
    Unfit = (byte)'E',
}

/// <summary>What passes between the bench and avr-host.c, as it lies in memory.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct AvrMessage(
    AvrKind Kind,
    byte Which = 0,
    ushort Small = 0,
    uint Large = 0,
    ulong Cycle = 0
);
