namespace TunerBench.Cli.Commands;

/// <summary>The shapes of value that several commands' options share.</summary>
internal static class OptionValues
{
    /// <summary>MODEL or MODEL=PORT.</summary>
    public static (T Kind, string? Port) Device<T>(string text, Func<string, T> find) =>
        text.Split('=', 2) switch
        {
            [var model] => (find(model), null),
            [var model, { Length: > 0 } port] => (find(model), port),
            _ => throw new InputException($"'{text}' has no port after the equals sign."),
        };

    public static (T Kind, string Port) DeviceOnPort<T>(string text, Func<string, T> find) =>
        Device(text, find) is (var kind, { } port)
            ? (kind, port)
            : throw new InputException($"Say which port it is on, as in {text}=/dev/ttyUSB0 or {text}=COM3.");

    public static (string Name, string Value) Pair(string text, char separator, string example) =>
        text.Split(separator, 2) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? (name, value)
            : throw new InputException($"'{text}' should look like {example}.");

    public static long Seed(string text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var seed)
            ? seed
            : throw new InputException($"'{text}' is not a whole number.");

    public static int Baud(string text) => Quantity.Whole(text, "baud rate", 50, 4_000_000);

    public static TimeSpan KeyDownLimit(string text) =>
        Duration.Parse(text) is { TotalMinutes: > 0 and <= 10 } limit
            ? limit
            : throw new InputException("It must be above zero and at most 10 minutes.");
}
