namespace TunerBench;

/// <summary>Reads and writes lengths of time as scenarios spell them.</summary>
internal static class Duration
{
    public static readonly TimeSpan Longest = TimeSpan.FromHours(24);

    private static readonly (string, decimal)[] Units =
    [
        ("ms", 1e4m),
        ("s", 1e7m),
        ("min", 6e8m),
        ("h", 36e9m),
        ("us", 10m),
        ("second", 1e7m),
        ("seconds", 1e7m),
        ("minute", 6e8m),
        ("minutes", 6e8m),
    ];

    public static TimeSpan Parse(string text)
    {
        var ticks = Quantity.Parse(text, "duration", "20 s", Units);
        return ticks <= Longest.Ticks
            ? new((long)ticks)
            : throw new InputException($"'{text}' is longer than the limit of 24 hours.");
    }

    public static string Text(this TimeSpan length) =>
        length < TimeSpan.FromSeconds(1)
            ? Invariant($"{length.TotalMilliseconds:0.###} ms")
            : Invariant($"{length.TotalSeconds:0.###} s");

    public static TimeSpan Ms(double milliseconds) => TimeSpan.FromMilliseconds(milliseconds);

    public static TimeSpan Min(TimeSpan a, TimeSpan b) => a < b ? a : b;

    public static TimeSpan Max(TimeSpan a, TimeSpan b) => a > b ? a : b;
}
