namespace TunerBench.Firmware.Pic.Core;

/// <summary>The twelve registers that are in every bank, and the bits of STATUS and INTCON.</summary>
internal static class CoreRegisters
{
    public const byte Indf0 = 0;
    public const byte Indf1 = 1;
    public const byte Pcl = 2;
    public const byte Status = 3;
    public const byte Fsr0 = 4;
    public const byte Fsr1 = 6;
    public const byte Bsr = 8;
    public const byte Wreg = 9;
    public const byte Pclath = 10;
    public const byte Intcon = 11;

    public const byte Carry = 0x01;
    public const byte DigitCarry = 0x02;
    public const byte Zero = 0x04;
    public const byte Flags = Carry | DigitCarry | Zero;
    public const byte NotPoweredDown = 0x08;
    public const byte NotTimedOut = 0x10;

    public const byte PeripheralInterrupts = 0x40;
    public const byte GlobalInterrupts = 0x80;
}
