using System.Runtime.InteropServices;

namespace TunerBench.Firmware.Hosted;

/// <summary>The first byte of a message. Most go both ways.</summary>
internal enum HostKind : byte
{
    /// <summary>To it: the image, of Large bytes, follows. With Which at 1, a restart is a crash.</summary>
    Flash = (byte)'F',

    /// <summary>
    /// To an AVR: report every change of the pins Small of port Which. To a host build: give the place of each output
    /// on Arduino pin Which or, with Small at 1, on UART Which.
    /// </summary>
    Watch = (byte)'W',

    /// <summary>
    /// To it: pin Small of port Which, or Arduino pin Small, makes a step on going to level Large. It need not stop for
    /// the other edge.
    /// </summary>
    StepPin = (byte)'w',

    /// <summary>
    /// To it: pin Small of port Which is at level Large. From it: port Which has the levels, and in the high byte the
    /// directions, Small; Large has its pull-ups.
    /// </summary>
    Pins = (byte)'P',

    /// <summary>Both ways: Arduino pin Which is low (Small is 0) or high (1); or, from it, an input (2) or one that is
    /// pulled up (3).</summary>
    Numbered = (byte)'D',

    /// <summary>
    /// To an AVR: report the PWM on pin Small of port Which. From it: pin Which has Large thousandths of a hertz, and
    /// is high for Small 65535ths of the time. An AVR counts eight pins to a port, and a host build as Arduino does.
    /// </summary>
    Pwm = (byte)'p',

    /// <summary>To it: pin Small of port Which, or Arduino pin Small, has a square wave of Large hertz.</summary>
    Wave = (byte)'H',

    /// <summary>The byte Small on UART Which.</summary>
    Uart = (byte)'U',

    /// <summary>From it: UART Which runs at Large baud. To it: there must be such a UART.</summary>
    Baud = (byte)'B',

    /// <summary>To it: the ADC's reference is Large microvolts, and an AVR's supply is Small millivolts.</summary>
    Reference = (byte)'V',

    /// <summary>To an AVR: its variables end at Large, and the end of its heap is kept at Small.</summary>
    DataArea = (byte)'O',

    /// <summary>
    /// To a host build: its core's ADC has Small bits, and a UART holds Large bytes. Bit 0 of Which says that the
    /// EEPROM needs a commit, bit 1 that a double has 32 bits, and bit 2 that it is an ESP32.
    /// </summary>
    Core = (byte)'o',

    /// <summary>
    /// From it: the call at depth Small is at address Large, or with Which at 1 was interrupted there.
    /// </summary>
    Frame = (byte)'K',

    /// <summary>
    /// From it: it is at address Large, under Small calls. That is the place of the next output (Which is 0), a sample
    /// (1), or where it dies (2).
    /// </summary>
    Place = (byte)'L',

    /// <summary>To it: how deep has the stack been? From it, after that place: Small bytes, of Large.</summary>
    Stack = (byte)'Z',

    /// <summary>
    /// To it: read the byte at Large or, with Which at 1, write Small there. From it: with Which at 1 there is such a
    /// byte, which is Small; an AVR's program counter is Large.
    /// </summary>
    Memory = (byte)'T',

    /// <summary>To an AVR: run one instruction at a time, and obey the order Which about the address Large.</summary>
    Debug = (byte)'Q',

    /// <summary>
    /// From an AVR: it has halted for the debugger, with Which at 1 because the byte at Large changed.
    /// </summary>
    Halted = (byte)'G',

    /// <summary>
    /// To an AVR: what has run? From it, until Which is 1: the instruction at Large, as often as the low half of Cycle
    /// says. The high half counts the times that it did not go on to the next word.
    /// </summary>
    Coverage = (byte)'C',

    /// <summary>From it: the peripheral number or the address Small has lost something, in the way Which.</summary>
    Remark = (byte)'Y',

    /// <summary>
    /// From a host build: the letter Which of a call that it only pretends to have. Zero ends the name.
    /// </summary>
    Pretended = (byte)'J',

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

    /// <summary>From it: it has crashed in the way Which, and Large is the address that it went for. From a host
    /// build: it has asked to restart.</summary>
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
