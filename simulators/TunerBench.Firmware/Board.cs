using System.Text.Json;
using System.Text.RegularExpressions;

namespace TunerBench.Firmware;

internal readonly record struct Pin(char Port, int Bit, bool IsActiveLow);

/// <summary>How a chip is wired to the station. docs/firmware.md describes the file.</summary>
internal sealed record Board(
    string Name,
    string Chip,
    Frequency Clock,
    int Uart,
    TimeSpan Boot,
    int ReferenceMillivolts,
    Dictionary<string, Pin> Pins,
    Dictionary<int, string> Channels
)
{
    public const int Version = 1;

    public static readonly string[] BuiltIn = ["uno-bridge", "mega-relay12"];

    /// <summary>In the order of their bits in relay12's request.</summary>
    public static readonly string[] RelayPins =
    [
        .. Enumerable.Range(1, 12).Select(bit => $"C{bit}"),
        .. Enumerable.Range(1, 12).Select(bit => $"L{bit}"),
        "L14",
        "CM1",
        "M1",
        "M2",
        "L13",
        "CM2",
        "CM3",
    ];

    /// <summary>In the order of relay12's four words.</summary>
    public static readonly string[] Voltages = ["forward", "reflected", "antenna", "supply"];

    private static readonly string[] PinNames =
    [
        "button",
        "KEY",
        "START",
        "interface power",
        "busy lamp",
        "key lamp",
        "tune",
        .. RelayPins,
    ];
    private static readonly string[] Members =
    [
        "version",
        "chip",
        "clock",
        "uart",
        "boot",
        "adcReference",
        "pins",
        "adc",
    ];

    public static Board Load(string name)
    {
        var text =
            Path.Exists(name) || Path.HasExtension(name)
                ? TextFile.Read(name, 1)
                : Embedded.Text(typeof(Board), $"{Names.Find("board", name, BuiltIn, known => known)}.json");
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            return Read(name, document.RootElement);
        }
        catch (JsonException error)
        {
            throw new InputException($"{name}:{error.LineNumber + 1}: the JSON is damaged here.", error);
        }
        catch (InputException error)
        {
            throw new InputException($"{name}: {error.Message}", error);
        }
    }

    private static Board Read(string name, JsonElement root)
    {
        var members = Entries(root, "member", Members);
        string Text(string member, string? otherwise = null) =>
            members.TryGetValue(member, out var value)
                ? value.ToString()
                : otherwise ?? throw new InputException($"\"{member}\" is missing.");
        Quantity.Whole(Text("version", "1"), "board file version for this TunerBench", 1, Version);
        var clock = Frequency.Parse(Text("clock"));
        var pins = Entries(members.GetValueOrDefault("pins"), "pin", PinNames)
            .ToDictionary(pin => pin.Key, pin => ReadPin(pin.Value.ToString()));
        var channels = Entries(members.GetValueOrDefault("adc"), "voltage", Voltages)
            .Select(voltage => (Channel: Quantity.Whole(voltage.Value.ToString(), "ADC channel", 0, 15), voltage.Key))
            .ToList();
        return clock.Hertz is < 100_000 or > 32_000_000
                ? throw new InputException("The clock must be from 100 kHz to 32 MHz.")
            : pins.Values.CountBy(pin => (pin.Port, pin.Bit)).Any(use => use.Value > 1)
            || channels.DistinctBy(use => use.Channel).Count() < channels.Count
                ? throw new InputException("A pin or an ADC channel is used twice.")
            : new(
                name,
                Text("chip").ToLowerInvariant(),
                clock,
                Quantity.Whole(Text("uart", "0"), "UART", 0, 3),
                Duration.Parse(Text("boot", "100 ms")),
                (int)
                    Math.Min(
                        5000,
                        Quantity.Parse(Text("adcReference", "5 V"), "voltage", "4.096 V", [("V", 1000m), ("mV", 1m)])
                    ),
                pins,
                channels.ToDictionary()
            );
    }

    private static Dictionary<string, JsonElement> Entries(JsonElement element, string what, string[] names) =>
        element.ValueKind switch
        {
            JsonValueKind.Undefined => [],
            JsonValueKind.Object => element
                .EnumerateObject()
                .GroupBy(entry => Names.Find(what, entry.Name, names, known => known))
                .ToDictionary(
                    same => same.Key,
                    same =>
                        same.Count() == 1
                            ? same.First().Value
                            : throw new InputException($"The {what} \"{same.Key}\" is given twice.")
                ),
            _ => throw new InputException($"Expected braces with each {what} by name."),
        };

    private static Pin ReadPin(string text) =>
        Regex.Match(text.ToUpperInvariant(), "^(!?)P([A-L])([0-7])$") is { Success: true, Groups: var parts }
            ? new(parts[2].Value[0], parts[3].Value[0] - '0', parts[1].Length > 0)
            : throw new InputException($"'{text}' is not a pin. Write PB2, or !PB2 for one that is active low.");
}
