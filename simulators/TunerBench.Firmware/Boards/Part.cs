namespace TunerBench.Firmware.Boards;

internal enum PartType
{
    /// <summary>An HD44780 behind a PCF8574.</summary>
    Lcd,
    Ssd1306,
}

/// <summary>Something on the board that the chip talks to.</summary>
internal sealed record Part(string Name, PartType Type)
{
    /// <summary>Of seven bits. It answers at each, for firmware that comes set up for one or another.</summary>
    public List<int> Addresses { get; init; } = [];

    /// <summary>The pin that switches it on, if one does.</summary>
    public Connection? Power { get; init; }

    public int Columns { get; init; }

    public int Rows { get; init; }
}
