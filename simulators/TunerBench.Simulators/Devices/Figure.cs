namespace TunerBench.Simulators.Devices;

/// <summary>A number in a device's model, which either a document gives or we assume. Only assumed ones can be changed.</summary>
/// <param name="Name">What a step calls it.</param>
/// <param name="Value">In <paramref name="Unit"/>.</param>
/// <param name="Unit">"ms", "W", "%", "uH", "nH", "pF", "V", "kHz", "yes/no", or nothing for a plain number.</param>
/// <param name="IsAssumed">False only when one of the device's documents gives the value.</param>
/// <param name="Meaning">A sentence for the device's page.</param>
internal sealed record Figure(string Name, double Value, string Unit, bool IsAssumed, string Meaning)
{
    public const string YesNo = "yes/no";

    public double Least { get; init; }

    public double Most { get; init; } = Unit == "%" ? 50 : 1e7;

    public string Text => Spell(Value);

    public static Figure Documented(string name, double value, string unit, string meaning) =>
        new(name, value, unit, false, meaning);

    public static Figure Assumed(string name, double value, string unit, string meaning) =>
        new(name, value, unit, true, meaning);

    public static Figure Option(string name, bool value, string meaning) =>
        new(name, value ? 1 : 0, YesNo, true, meaning);

    public string Spell(double value) =>
        Unit switch
        {
            YesNo => value != 0 ? "yes" : "no",
            "ms" => Duration.Ms(value).Text(),
            "" or "%" => Invariant($"{value:0.###}{Unit}"),
            _ => Invariant($"{value:0.###} {Unit}"),
        };

    public double Parse(string text)
    {
        var value = Unit switch
        {
            YesNo => Names.Find("answer", text, ["no", "yes", "off", "on"], word => word) is "yes" or "on" ? 1 : 0,
            "ms" => Duration.Parse(text).TotalMilliseconds,
            "W" => Power.Parse(text).Watts,
            _ => (double)
                Quantity.Parse(text.Replace('µ', 'u').Replace('μ', 'u'), $"value for \"{Name}\"", Text, [(Unit, 1m)]),
        };
        return value >= Least && value <= Most
            ? value
            : throw new InputException(
                $"\"{Name}\" must be from {Spell(Least)} to {Spell(Most)}, so it cannot be {text}."
            );
    }
}
