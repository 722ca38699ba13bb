namespace TunerBench.Firmware.Boards;

/// <summary>How a chip is wired to the station. docs/boards.md describes the file.</summary>
/// <param name="Name">The file, as the user named it.</param>
/// <param name="Chip">In lower case.</param>
internal sealed record Board(string Name, string Chip)
{
    public const int Version = 2;

    public ChipKind Kind => Chip.StartsWith("pic", StringComparison.Ordinal) ? ChipKind.Pic : ChipKind.Avr;

    /// <summary>What a scenario calls a tuner on this board.</summary>
    public string Title { get; init; } = "";

    public string? Summary { get; init; }

    /// <summary>What its author had to assume.</summary>
    public List<string> Assumptions { get; init; } = [];

    /// <summary>Null for a PIC that runs on its own oscillator.</summary>
    public Frequency? Clock { get; init; }

    public int Uart { get; init; }

    public TimeSpan Boot { get; init; }

    /// <summary>
    /// How long the button may have to be pressed for a tune; none to hold it until the firmware reacts.
    /// </summary>
    public List<TimeSpan> Presses { get; init; } = [];

    /// <summary>Whether starting again is something that the firmware does on purpose, and so no crash.</summary>
    public bool MayRestart { get; init; }

    public double SupplyVolts { get; init; } = 5;

    /// <summary>Between the supply and its ADC channel.</summary>
    public double SupplyDivider { get; init; } = 1;

    public double ReferenceVolts { get; init; } = 5;

    /// <summary>By the names in <see cref="Signals"/>.</summary>
    public Dictionary<string, Connection> Pins { get; init; } = [];

    /// <summary>Further buttons and switches, by names of the user's choice.</summary>
    public Dictionary<string, Connection> Inputs { get; init; } = [];

    public Dictionary<int, string> Channels { get; init; } = [];

    /// <summary>Where the firmware works an I2C bus by hand.</summary>
    public (Pin Clock, Pin Data)? I2c { get; init; }

    public List<Part> Parts { get; init; } = [];

    /// <summary>Cells that are written over the image's own.</summary>
    public Dictionary<int, byte> Eeprom { get; init; } = [];

    /// <summary>Null unless it is a tuner that searches by itself.</summary>
    public TunerParts? Tuner { get; init; }
}
