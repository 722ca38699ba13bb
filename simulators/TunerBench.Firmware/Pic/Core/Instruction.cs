namespace TunerBench.Firmware.Pic.Core;

/// <summary>A word of flash, taken apart once so that running it is quick.</summary>
/// <param name="Opcode">What it does.</param>
/// <param name="Detail">1 if the result goes to the file; a bit's mask; or the address of an FSR.</param>
/// <param name="Operand">A file register, a literal, an address or an offset.</param>
internal readonly record struct Instruction(Opcode Opcode, byte Detail = 0, short Operand = 0)
{
    /// <summary>By the word's high byte, from 02.</summary>
    private static readonly Opcode[] ByteOperations =
    [
        Opcode.Subwf,
        Opcode.Decf,
        Opcode.Iorwf,
        Opcode.Andwf,
        Opcode.Xorwf,
        Opcode.Addwf,
        Opcode.Movf,
        Opcode.Comf,
        Opcode.Incf,
        Opcode.Decfsz,
        Opcode.Rrf,
        Opcode.Rlf,
        Opcode.Swapf,
        Opcode.Incfsz,
    ];

    private static readonly Opcode[] BitOperations = [Opcode.Bcf, Opcode.Bsf, Opcode.Btfsc, Opcode.Btfss];

    /// <param name="word">Fourteen bits.</param>
    /// <param name="banks">A chip with 64 of them has another opcode for MOVLB.</param>
    public static Instruction Decode(int word, int banks) =>
        (word >> 8) switch
        {
            0x00 when word >= 0x80 => OnFile(Opcode.Movwf, word),
            0x00 when word is >= 0x20 and <= 0x3F && banks == 32 => With(Opcode.Movlb, word & 0x1F),
            0x00 => Inherent(word),
            0x01 when word >= 0x180 => OnFile(Opcode.Clrf, word),
            0x01 when word >= 0x140 && banks == 64 => With(Opcode.Movlb, word & 0x3F),
            0x01 => new(Opcode.Clrw),
            <= 0x0F and var high => OnFile(ByteOperations[high - 2], word),
            <= 0x1F => new(BitOperations[(word >> 10) & 3], (byte)(1 << ((word >> 7) & 7)), (short)(word & 0x7F)),
            <= 0x27 => With(Opcode.Call, word & 0x7FF),
            <= 0x2F => With(Opcode.Goto, word & 0x7FF),
            0x30 => With(Opcode.Movlw, word & 0xFF),
            0x31 when (word & 0x80) != 0 => With(Opcode.Movlp, word & 0x7F),
            0x31 => Indexed(Opcode.Addfsr, word),
            0x32 or 0x33 => With(Opcode.Bra, Signed(word, bits: 9)),
            0x34 => With(Opcode.Retlw, word & 0xFF),
            0x35 => OnFile(Opcode.Lslf, word),
            0x36 => OnFile(Opcode.Lsrf, word),
            0x37 => OnFile(Opcode.Asrf, word),
            0x38 => With(Opcode.Iorlw, word & 0xFF),
            0x39 => With(Opcode.Andlw, word & 0xFF),
            0x3A => With(Opcode.Xorlw, word & 0xFF),
            0x3B => OnFile(Opcode.Subwfb, word),
            0x3C => With(Opcode.Sublw, word & 0xFF),
            0x3D => OnFile(Opcode.Addwfc, word),
            0x3E => With(Opcode.Addlw, word & 0xFF),
            _ => Indexed((word & 0x80) == 0 ? Opcode.MoviwIndexed : Opcode.MovwiIndexed, word),
        };

    private static Instruction Inherent(int word) =>
        word switch
        {
            0x00 => new(Opcode.Nop),
            0x01 => new(Opcode.Reset),
            0x08 => new(Opcode.Return),
            0x09 => new(Opcode.Retfie),
            0x0A => new(Opcode.Callw),
            0x0B => new(Opcode.Brw),
            >= 0x10 and <= 0x17 => new(Opcode.Moviw, Pointer(word >> 2), (short)(word & 3)),
            >= 0x18 and <= 0x1F => new(Opcode.Movwi, Pointer(word >> 2), (short)(word & 3)),
            0x62 => new(Opcode.Option),
            0x63 => new(Opcode.Sleep),
            0x64 => new(Opcode.Clrwdt),
            >= 0x65 and <= 0x67 => With(Opcode.Tris, word - 0x65),
            _ => With(Opcode.Invalid, word),
        };

    private static Instruction With(Opcode opcode, int operand) => new(opcode, Operand: (short)operand);

    private static Instruction OnFile(Opcode opcode, int word) =>
        new(opcode, (byte)((word >> 7) & 1), (short)(word & 0x7F));

    private static Instruction Indexed(Opcode opcode, int word) =>
        new(opcode, Pointer(word >> 6), (short)Signed(word, bits: 6));

    private static byte Pointer(int lowestBit) => (lowestBit & 1) == 0 ? CoreRegisters.Fsr0 : CoreRegisters.Fsr1;

    private static int Signed(int word, int bits) => word << (32 - bits) >> (32 - bits);
}
