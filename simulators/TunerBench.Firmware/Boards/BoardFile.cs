using System.Text.Json;
using TunerBench.Primitives;

namespace TunerBench.Firmware.Boards;

/// <summary>Reads a board file, which docs/boards.md describes.</summary>
internal static class BoardFile
{
    public static readonly string[] BuiltIn = ["uno-bridge", "mega-relay12", "atu-100", "atu-10"];

    public static readonly string[] Members =
    [
        "$schema",
        "version",
        "basedOn",
        "title",
        "summary",
        "assumed",
        "chip",
        "clock",
        "uart",
        "boot",
        "press",
        "mayRestart",
        "supply",
        "supplyDivider",
        "adcReference",
        "pins",
        "inputs",
        "adc",
        "i2c",
        "parts",
        "eeprom",
        "tuner",
    ];

    public static readonly string[] PartMembers = ["type", "address", "power", "columns", "rows"];

    /// <summary>A path, or the name of a built-in board.</summary>
    public static Board Load(string name)
    {
        var isFile = File.Exists(name) || Path.HasExtension(name);
        return Parse(name, isFile ? TextFile.Read(name, 1) : BuiltInText(name));
    }

    public static string BuiltInText(string name) =>
        Embedded.Text(typeof(Board), $"{Names.Find("board", name, BuiltIn, known => known)}.json");

    public static Board Parse(string name, string text)
    {
        var own = JsonSection.Parse(name, text);
        return Blame.On(name, () => Read(name, JsonSection.Of(LayersOf(own), Members)));
    }

    private static List<JsonElement> LayersOf(JsonElement own)
    {
        JsonSection.RequireVersion(own, "board file", Board.Version);
        var basis = JsonSection.Of([own], Members).Text("basedOn");
        return basis is null ? [own] : [JsonSection.Parse(basis, BuiltInText(basis)), own];
    }

    private static Board Read(string name, JsonSection file)
    {
        var board = new Board(name, file.Required("chip", chip => chip.ToLowerInvariant()));
        var pins = new PinNames(board.Kind);
        board = board with
        {
            Title = file.Text("title") ?? Path.GetFileNameWithoutExtension(name),
            Summary = file.Text("summary"),
            Assumptions = file.List("assumed", text => text),
            Clock = board.Kind == ChipKind.Avr ? file.Required("clock", ReadClock) : file.Optional("clock", ReadClock),
            Uart = file.Whole("uart", 0, 3, otherwise: 0),
            Boot = file.Value("boot", Duration.Parse, Duration.Ms(file.Has("tuner") ? 10_000 : 100)),
            Presses = file.List("press", Duration.Parse),
            MayRestart = file.Flag("mayRestart"),
            SupplyVolts = file.Value("supply", BoardValues.Volts, 5),
            SupplyDivider = file.Value("supplyDivider", BoardValues.Ratio, 1),
            ReferenceVolts = Math.Min(5, file.Value("adcReference", BoardValues.Volts, 5)),
            Pins = file.Map("pins", "pin", Signals.Pins, pins.Connection),
            Inputs = file.Map("inputs", "input", known: null, pins.Connection),
            Channels = ReadChannels(file),
            I2c = file.Has("i2c")
                ? file.Section("i2c", "line", ["clock", "data"], bus =>
                    (bus.Required("clock", pins.Pin), bus.Required("data", pins.Pin))
                )
                : null,
            Parts = file.Section("parts", "part", known: null, parts => ReadParts(parts, pins)),
            Eeprom = ReadEeprom(file),
            Tuner = file.Has("tuner") ? file.Section("tuner", "member", TunerSection.Members, TunerSection.Read) : null,
        };
        Check(board, pins);
        return board;
    }

    private static Frequency ReadClock(string text)
    {
        var clock = Frequency.Parse(text);
        if (clock.Hertz is < 100_000 or > 32_000_000)
        {
            throw new InputException("The clock must be from 100 kHz to 32 MHz.");
        }

        return clock;
    }

    private static Dictionary<int, string> ReadChannels(JsonSection file)
    {
        var channels = file.Map("adc", "voltage", Signals.Voltages, text => Quantity.Whole(text, "ADC channel", 0, 63));
        RequireDistinct(channels.Values, channel => $"ADC channel {channel}");
        return channels.ToDictionary(use => use.Value, use => use.Key);
    }

    private static Dictionary<int, byte> ReadEeprom(JsonSection file)
    {
        var cells = file.Map("eeprom", "cell", known: null, BoardValues.Content);
        RequireDistinct(cells.Keys.Select(BoardValues.Cell), cell => $"EEPROM cell {cell:X2}");
        return cells.ToDictionary(cell => BoardValues.Cell(cell.Key), cell => cell.Value);
    }

    private static List<Part> ReadParts(JsonSection parts, PinNames pins) =>
        [
            .. parts.Members.Select(name =>
                parts.Section(name, "member", PartMembers, part => ReadPart(name, part, pins))
            ),
        ];

    private static Part ReadPart(string name, JsonSection part, PinNames pins)
    {
        var type = part.Required("type", text =>
            Names.Find("type of part", text, Enum.GetValues<PartType>(), known => $"{known}".ToLowerInvariant())
        );
        part.Required("address", text => text);
        return new(name, type)
        {
            Addresses = part.List("address", BoardValues.I2cAddress),
            Power = part.Optional("power", pins.Connection),
            Columns = part.Whole("columns", 8, 20, otherwise: 16),
            Rows = part.Whole("rows", 1, 4, otherwise: 2),
        };
    }

    private static void Check(Board board, PinNames pins)
    {
        List<Pin> bus = board.I2c is var (clock, data) ? [clock, data] : [];
        var named = board.Pins.Values.Concat(board.Inputs.Values).Select(use => use.Pin);
        RequireDistinct(named.Concat(bus), pin => $"The pin {pins.Spell(pin)}");
        RequireDistinct(board.Parts.SelectMany(part => part.Addresses), address => $"The I2C address 0x{address:X2}");
        if (board.Tuner is { } tuner)
        {
            TunerSection.Check(board, tuner);
        }
    }

    private static void RequireDistinct<T>(IEnumerable<T> uses, Func<T, string> name)
        where T : notnull
    {
        HashSet<T> seen = [];
        foreach (var use in uses.Where(use => !seen.Add(use)))
        {
            throw new InputException($"{name(use)} is used twice.");
        }
    }
}
