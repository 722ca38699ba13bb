namespace TunerBench.Firmware.Boards;

internal enum PartType
{
    /// <summary>An HD44780 behind a PCF8574.</summary>
    Lcd,
    Ssd1306,
    Mcp23008,
    Mcp23017,
    Pcf8574,

    /// <summary>A chain of shift registers with outputs.</summary>
    Hc595,

    /// <summary>A chain of shift registers with inputs.</summary>
    Hc165,

    /// <summary>An I2C EEPROM with two bytes of address, such as the 24LC256.</summary>
    Eeprom,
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

    public int PinCount { get; init; }

    /// <summary>Null, like <see cref="Clock"/>, for a shift register on SPI.</summary>
    public Pin? Data { get; init; }

    public Connection? Clock { get; init; }

    /// <summary>It stores on becoming active. With none, the outputs follow the shifting.</summary>
    public Connection? Latch { get; init; }

    public Connection? Enable { get; init; }

    public IEnumerable<Pin> WorkedBy => new[] { Power?.Pin, Data, Clock?.Pin, Latch?.Pin, Enable?.Pin }.OfType<Pin>();
}
