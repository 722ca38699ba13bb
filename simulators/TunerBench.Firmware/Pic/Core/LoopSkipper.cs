using static TunerBench.Firmware.Pic.Core.CoreRegisters;

namespace TunerBench.Firmware.Pic.Core;

/// <summary>
/// Passes over whole turns of a loop whose outcome is known. It never goes beyond the clock's limit, before which
/// nothing outside the core can change, so the chip ends in the state that running every turn would give.
/// </summary>
internal sealed class LoopSkipper(DataMemory memory, PicClock clock)
{
    private const int CyclesToCountAndJump = 3;
    private const int MostPadding = 16;

    private (int Place, byte Working, byte Status) lastTurn;
    private long lastTurnAt;

    /// <summary>Call after a jump from one address back to another.</summary>
    public void OnJumpBack(Instruction[] program, int from, int to)
    {
        if (IsCountdown(program, from, to))
        {
            SkipCountdown(program[from - 1].Operand, CyclesToCountAndJump + (from - 1 - to));
        }
        else
        {
            SkipWaiting(from);
        }
    }

    /// <summary>Any number of NOPs, then a DECFSZ of a file, and then the jump.</summary>
    private static bool IsCountdown(Instruction[] program, int from, int to)
    {
        if (from - to is < 1 or > MostPadding || program[from - 1] is not { Opcode: Opcode.Decfsz, Detail: 1 })
        {
            return false;
        }

        for (var address = to; address < from - 1; address++)
        {
            if (program[address].Opcode != Opcode.Nop)
            {
                return false;
            }
        }

        return true;
    }

    private void SkipCountdown(int place, int cyclesInATurn)
    {
        var address = DataMemory.AddressOf(memory[Bsr], place);
        if (memory.IsPlain(address))
        {
            var turnsThatJump = (byte)(memory[address] - 1);
            var turns = Math.Min(turnsThatJump, TurnsLeft(cyclesInATurn));
            memory.Write(address, (byte)(memory[address] - turns));
            clock.Cycles += turns * cyclesInATurn;
        }
    }

    /// <summary>A turn that changed nothing will be repeated exactly until something happens.</summary>
    private void SkipWaiting(int from)
    {
        var turn = (from, memory[Wreg], memory[Status]);
        if (!memory.HasChanged && turn == lastTurn)
        {
            var cyclesInATurn = clock.Cycles - lastTurnAt;
            clock.Cycles += TurnsLeft(cyclesInATurn) * cyclesInATurn;
        }

        memory.HasChanged = false;
        lastTurn = turn;
        lastTurnAt = clock.Cycles;
    }

    private long TurnsLeft(long cyclesInATurn) => Math.Max(0, clock.Limit - clock.Cycles) / cyclesInATurn;
}
