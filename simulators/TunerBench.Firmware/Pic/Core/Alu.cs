using System.Runtime.CompilerServices;
using static TunerBench.Firmware.Pic.Core.CoreRegisters;

namespace TunerBench.Firmware.Pic.Core;

/// <summary>Arithmetic that leaves its flags in STATUS.</summary>
internal readonly struct Alu(DataMemory memory)
{
    public int CarryIn => memory[Status] & Carry;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Add(int one, int other, int carry = 0)
    {
        var sum = one + other + carry;
        var digitCarry = ((one ^ other ^ sum) >> 3) & DigitCarry;
        SetFlags(Flags, (sum >> 8) | digitCarry | ZeroOf(sum));
        return (byte)sum;
    }

    /// <summary>Carry means that nothing was borrowed, going in as well as coming out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Subtract(int from, int amount, int carry = 1) => Add(from, amount ^ 0xFF, carry);

    /// <summary>For the operations that touch only the zero flag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Test(int result)
    {
        SetFlags(Zero, ZeroOf(result));
        return (byte)result;
    }

    public byte ShiftLeft(int value, int lowestBit)
    {
        SetFlags(Carry, value >> 7);
        return (byte)((value << 1) | lowestBit);
    }

    public byte ShiftRight(int value, int highestBit)
    {
        SetFlags(Carry, value & 1);
        return (byte)((value >> 1) | (highestBit << 7));
    }

    public byte ShiftRightSigned(int value) => ShiftRight(value, value >> 7);

    private static int ZeroOf(int result) => (byte)result == 0 ? Zero : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetFlags(int which, int values) => memory[Status] = (byte)((memory[Status] & ~which) | values);
}
