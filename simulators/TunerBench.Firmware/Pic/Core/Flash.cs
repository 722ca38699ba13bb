namespace TunerBench.Firmware.Pic.Core;

/// <summary>Program memory, with each word also decoded. A chip that writes to it first takes a copy.</summary>
internal sealed class Flash
{
    public const int ErasedWord = 0x3FFF;

    private readonly int banks;
    private readonly ushort[] words;

    public Flash(int size, int banks)
    {
        this.banks = banks;
        words = new ushort[size];
        Array.Fill(words, (ushort)ErasedWord);
        Instructions = new Instruction[size];
    }

    private Flash(Flash original)
    {
        banks = original.banks;
        words = [.. original.words];
        Instructions = [.. original.Instructions];
    }

    public Instruction[] Instructions { get; }

    public int Size => words.Length;

    /// <summary>Addresses beyond the end wrap round.</summary>
    public int this[int address]
    {
        get => words[address % Size];
        set
        {
            words[address % Size] = (ushort)value;
            Instructions[address % Size] = Instruction.Decode(value, banks);
        }
    }

    public Flash Copy() => new(this);
}
