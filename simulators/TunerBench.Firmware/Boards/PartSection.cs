using TunerBench.Primitives;

namespace TunerBench.Firmware.Boards;

/// <summary>Reads a board file's "parts".</summary>
internal static class PartSection
{
    public static readonly string[] Members =
    [
        "type",
        "address",
        "power",
        "columns",
        "rows",
        "bits",
        "spi",
        "data",
        "clock",
        "latch",
        "enable",
    ];

    public static readonly (string Name, PartType Type)[] Types =
    [
        ("lcd", PartType.Lcd),
        ("ssd1306", PartType.Ssd1306),
        ("mcp23008", PartType.Mcp23008),
        ("mcp23017", PartType.Mcp23017),
        ("pcf8574", PartType.Pcf8574),
        ("74hc595", PartType.Hc595),
        ("74hc165", PartType.Hc165),
        ("eeprom", PartType.Eeprom),
    ];

    private const int MostBits = 128;

    /// <summary>Makes each part's pins known, so that what is read afterwards can name them.</summary>
    public static List<Part> Read(JsonSection parts, PinNames pins) =>
        [.. parts.Members.Select(name => parts.Section(name, "member", Members, part => Read(name, part, pins)))];

    private static Part Read(string name, JsonSection section, PinNames pins)
    {
        var part = new Part(
            name,
            section.Required("type", text => Names.Find("type of part", text, Types, known => known.Name).Type)
        );
        part = part.Type is PartType.Hc595 or PartType.Hc165
            ? ShiftRegister(part, section, pins)
            : OnI2c(part, section, pins);
        if (part.PinCount > 0)
        {
            pins.Parts[name] = part.PinCount;
        }

        return part;
    }

    private static Part OnI2c(Part part, JsonSection section, PinNames pins)
    {
        section.Required("address", text => text);
        return part with
        {
            Addresses = section.List("address", BoardValues.I2cAddress),
            Power = section.Optional("power", pins.Connection),
            Columns = section.Whole("columns", 8, 20, otherwise: 16),
            Rows = section.Whole("rows", 1, 4, otherwise: 2),
            PinCount = part.Type switch
            {
                PartType.Mcp23017 => 16,
                PartType.Mcp23008 or PartType.Pcf8574 => 8,
                _ => 0,
            },
        };
    }

    private static Part ShiftRegister(Part part, JsonSection section, PinNames pins)
    {
        var isOnSpi = section.Flag("spi");
        if (isOnSpi == section.Has("data") || isOnSpi == section.Has("clock"))
        {
            throw new InputException("Give either \"spi\": true, or the pins \"data\" and \"clock\".");
        }

        return part with
        {
            PinCount = section.Whole("bits", 1, MostBits, otherwise: 8),
            Data = section.Optional("data", pins.Pin),
            Clock = section.Optional("clock", pins.Connection),
            Latch =
                part.Type == PartType.Hc165
                    ? section.Required("latch", pins.Connection)
                    : section.Optional("latch", pins.Connection),
            Enable = section.Optional("enable", pins.Connection),
        };
    }
}
