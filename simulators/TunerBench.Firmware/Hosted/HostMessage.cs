using System.Runtime.InteropServices;

namespace TunerBench.Firmware.Hosted;

/// <summary>The first byte of a message. Most go both ways.</summary>
internal enum HostKind : byte
{
    /// <summary>To it: the image, of Large bytes, follows. With Which at 1, a restart is a crash.</summary>
    Flash = (byte)'F',

    /// <summary>To it: report every change of the pins Small of port Which.</summary>
    Watch = (byte)'W',

    /// <summary>
    /// To it: pin Small of port Which is at level Large. From it: port Which has the levels, and in the high byte the
    /// directions, Small; Large has its pull-ups.
    /// </summary>
    Pins = (byte)'P',

    /// <summary>Both ways: Arduino pin Which is low (Small is 0) or high (1); or, from it, an input (2).</summary>
    Numbered = (byte)'D',

    /// <summary>To it: pin Small of port Which, or Arduino pin Small, has a square wave of Large hertz.</summary>
    Wave = (byte)'H',

    /// <summary>The byte Small on UART Which.</summary>
    Uart = (byte)'U',

    /// <summary>From it: UART Which runs at Large baud. To it: there must be such a UART.</summary>
    Baud = (byte)'B',

    /// <summary>To it: the ADC's full scale is Large microvolts.</summary>
    Reference = (byte)'V',

    /// <summary>A question: how many microvolts has channel Which?</summary>
    Adc = (byte)'A',

    /// <summary>
    /// A question: is the I2C address Small (Which is 0), or the byte Small (1), acknowledged? Or what is read (2)?
    /// </summary>
    I2c = (byte)'I',

    /// <summary>A question: what comes in as the byte Small goes out on SPI, low bit first if Which is 1?</summary>
    Spi = (byte)'S',

    /// <summary>To it: the answer to its question is Large.</summary>
    Answer = (byte)'N',

    /// <summary>
    /// To it: read cell Large or, with Which at 1, write Small there. From it: that cell holds Small, of Large cells.
    /// </summary>
    Eeprom = (byte)'M',

    /// <summary>To it: run until Cycle, or the first output or question. From it: stopped at Cycle.</summary>
    Run = (byte)'R',

    /// <summary>
    /// From it: at address Large it crashed (Which is 0), halted (1), ran off its code (2) or restarted (3).
    /// </summary>
    Crash = (byte)'X',

    /// <summary>
    /// From it: there is no such chip (Which is C), UART Small (U) or port Small (P), or the flash holds only Large
    /// bytes (F).
    /// </summary>
    Unfit = (byte)'E',
}

/// <summary>What passes between the bench and avr-host.c or tunerbench.h, as it lies in memory.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct HostMessage(
    HostKind Kind,
    byte Which = 0,
    ushort Small = 0,
    uint Large = 0,
    ulong Cycle = 0
);
