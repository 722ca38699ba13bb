using TunerBench.Simulators.Tracing;

namespace TunerBench.Steps.Bindings;

/// <summary>Turns a step's words into values. Each parser's error says how to write one.</summary>
[Binding]
internal static class Arguments
{
    [StepArgumentTransformation]
    public static Frequency ToFrequency(string text) => Frequency.Parse(text);

    [StepArgumentTransformation]
    public static Power ToPower(string text) => Power.Parse(text);

    [StepArgumentTransformation]
    public static Swr ToSwr(string text) => Swr.Parse(text.Trim());

    [StepArgumentTransformation]
    public static Role ToRole(string text) => Is(text, "radio") ? Role.Radio : Role.Tuner;

    public static bool Is(string? word, string expected) => expected.Equals(word, StringComparison.OrdinalIgnoreCase);

    public static TimeSpan DurationOr(string? text, TimeSpan otherwise) =>
        string.IsNullOrEmpty(text) ? otherwise : Duration.Parse(text);

    public static byte[] SomeBytes(string hex) =>
        Hex.Parse(hex) is { Length: > 0 } bytes
            ? bytes
            : throw new InputException("There are no bytes between the quotes.");

    /// <summary>Two columns of a table, by their headings.</summary>
    public static List<(string First, string Second)> Pairs(Table table, string first, string second)
    {
        string Column(string name) =>
            table.Header.FirstOrDefault(heading => Is(heading, name))
            ?? throw new InputException($"The table needs a column headed \"{name}\".");
        return table.RowCount > 0
            ? [.. table.Rows.Select(row => (row[Column(first)], row[Column(second)]))]
            : throw new InputException("The table has no rows under its heading.");
    }

    /// <summary>Checks a value against "below" or "above" a limit; equal is neither.</summary>
    public static void Compare(
        string what,
        double actual,
        string direction,
        double limit,
        Func<double, string> spell
    ) =>
        StepFailedException.Unless(
            Is(direction, "above") ? actual > limit : actual < limit,
            $"{what} {direction.ToLowerInvariant()} {spell(limit)}",
            spell(actual)
        );
}
