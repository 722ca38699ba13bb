using System.Text.Json;
using System.Text.RegularExpressions;

namespace TunerBench.Firmware.Boards;

/// <summary>Reads a board file, which docs/firmware.md describes.</summary>
internal static class BoardFile
{
    private static readonly string[] Members =
    [
        "version",
        "chip",
        "clock",
        "uart",
        "boot",
        "press",
        "mayRestart",
        "adcReference",
        "pins",
        "adc",
    ];

    private static readonly string[] PinNames =
    [
        "button",
        "KEY",
        "START",
        "interface power",
        "busy lamp",
        "key lamp",
        "tune",
        .. Board.RelayPins,
    ];

    public static Board Load(string name)
    {
        var text =
            Path.Exists(name) || Path.HasExtension(name)
                ? TextFile.Read(name, 1)
                : Embedded.Text(typeof(Board), $"{Names.Find("board", name, Board.BuiltIn, known => known)}.json");
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            return Read(name, Entries(document.RootElement, "member", Members));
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

    private static Board Read(string name, Dictionary<string, JsonElement> members)
    {
        string? Text(string member) => members.TryGetValue(member, out var value) ? value.ToString() : null;
        string Required(string member) => Text(member) ?? throw new InputException($"\"{member}\" is missing.");

        Quantity.Whole(Text("version") ?? "1", "board file version for this TunerBench", 1, Board.Version);
        var clock = Frequency.Parse(Required("clock"));
        if (clock.Hertz is < 100_000 or > 32_000_000)
        {
            throw new InputException("The clock must be from 100 kHz to 32 MHz.");
        }

        var pins = Entries(members.GetValueOrDefault("pins"), "pin", PinNames)
            .ToDictionary(pin => pin.Key, pin => ReadPin(pin.Value.ToString()));
        var channels = Entries(members.GetValueOrDefault("adc"), "voltage", Board.Voltages)
            .Select(voltage => (Channel: Quantity.Whole(voltage.Value.ToString(), "ADC channel", 0, 15), voltage.Key))
            .ToList();
        RequireDistinct(pins.Values.Select(pin => (pin.Port, pin.Bit)));
        RequireDistinct(channels.Select(use => use.Channel));
        var reference = Quantity.Parse(Text("adcReference") ?? "5 V", "voltage", "4.096 V", [("V", 1000m), ("mV", 1m)]);
        return new(
            name,
            Required("chip").ToLowerInvariant(),
            clock,
            Quantity.Whole(Text("uart") ?? "0", "UART", 0, 3),
            Duration.Parse(Text("boot") ?? "100 ms"),
            (int)Math.Min(5000, reference),
            pins,
            channels.ToDictionary()
        )
        {
            MayRestart = Names.Find("answer", Text("mayRestart") ?? "false", ["false", "true"], word => word) == "true",
            Press = Text("press") is { } press ? Duration.Parse(press) : null,
        };
    }

    private static void RequireDistinct<T>(IEnumerable<T> uses)
        where T : notnull
    {
        if (uses.CountBy(use => use).Any(use => use.Value > 1))
        {
            throw new InputException("A pin or an ADC channel is used twice.");
        }
    }

    private static Dictionary<string, JsonElement> Entries(JsonElement element, string what, string[] names)
    {
        var entries = new Dictionary<string, JsonElement>();
        if (element.ValueKind == JsonValueKind.Undefined)
        {
            return entries;
        }

        if (element.ValueKind != JsonValueKind.Object)
        {
            throw new InputException($"Expected braces with each {what} by name.");
        }

        foreach (var entry in element.EnumerateObject())
        {
            var name = Names.Find(what, entry.Name, names, known => known);
            if (!entries.TryAdd(name, entry.Value))
            {
                throw new InputException($"The {what} \"{name}\" is given twice.");
            }
        }

        return entries;
    }

    private static Pin ReadPin(string text)
    {
        if (Regex.Match(text.ToUpperInvariant(), "^(!?)P([A-L])([0-7])$") is not { Success: true, Groups: var parts })
        {
            throw new InputException($"'{text}' is not a pin. Write PB2, or !PB2 for one that is active low.");
        }

        return new(parts[2].Value[0], parts[3].Value[0] - '0', IsActiveLow: parts[1].Length > 0);
    }
}
