namespace TunerBench.Firmware.Boards;

/// <param name="Number">On the chip, eight times the port's number plus the bit.</param>
/// <param name="Part">Null for a pin of the chip.</param>
internal readonly record struct Pin(int Number, string? Part = null)
{
    public const int InAPort = 8;

    public char Port => (char)('A' + (Number / InAPort));

    public int Bit => Number % InAPort;
}

/// <summary>A pin, and which of its levels means "on".</summary>
internal readonly record struct Connection(Pin Pin, bool IsActiveLow);
