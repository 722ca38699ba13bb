namespace TunerBench;

/// <summary>Reads and writes lengths of time as scenarios spell them.</summary>
internal static class Duration
{
    public static readonly TimeSpan Longest = TimeSpan.FromHours(24);

    private static readonly (string Unit, decimal Ticks)[] Units =
    [
        ("ms", TimeSpan.TicksPerMillisecond),
        ("s", TimeSpan.TicksPerSecond),
        ("min", TimeSpan.TicksPerMinute),
        ("h", TimeSpan.TicksPerHour),
        ("us", TimeSpan.TicksPerMicrosecond),
        ("second", TimeSpan.TicksPerSecond),
        ("seconds", TimeSpan.TicksPerSecond),
        ("minute", TimeSpan.TicksPerMinute),
        ("minutes", TimeSpan.TicksPerMinute),
        ("mins", TimeSpan.TicksPerMinute),
        ("sec", TimeSpan.TicksPerSecond),
        ("secs", TimeSpan.TicksPerSecond),
        ("msec", TimeSpan.TicksPerMillisecond),
        ("millisecond", TimeSpan.TicksPerMillisecond),
        ("milliseconds", TimeSpan.TicksPerMillisecond),
        ("µs", TimeSpan.TicksPerMicrosecond),
        ("hour", TimeSpan.TicksPerHour),
        ("hours", TimeSpan.TicksPerHour),
    ];

    public static TimeSpan Parse(string text)
    {
        var ticks = Quantity.Parse(text, "duration", "20 s", Units);
        if (ticks > Longest.Ticks)
        {
            throw new InputException($"'{text}' is longer than the limit of 24 hours.");
        }

        return new((long)ticks);
    }

    public static string Text(this TimeSpan length) =>
        length < TimeSpan.FromSeconds(1)
            ? Invariant($"{length.TotalMilliseconds:0.###} ms")
            : Invariant($"{length.TotalSeconds:0.###} s");

    public static TimeSpan Ms(double milliseconds) => TimeSpan.FromMilliseconds(milliseconds);

    public static TimeSpan Min(TimeSpan a, TimeSpan b) => a < b ? a : b;

    public static TimeSpan Max(TimeSpan a, TimeSpan b) => a > b ? a : b;
}
