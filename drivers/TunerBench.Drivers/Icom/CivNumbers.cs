namespace TunerBench.Drivers.Icom;

/// <summary>CI-V numbers are decimal digits written as if they were hex, so that is how they are converted.</summary>
internal static class CivNumbers
{
    public const int HighestLevel = 255;

    public static byte[] FromFrequency(Frequency frequency) => [.. Digits(frequency.Hertz, "D10").Reverse()];

    public static byte[] FromLevel(int level) => Digits(level, "D4");

    public static bool IsFrequency(byte[] data) => data.Length == 5 && Value(data) >= 0;

    public static bool IsLevel(byte[] data) => data.Length == 2 && Value(data) is >= 0 and <= HighestLevel;

    public static Frequency ToFrequency(byte[] data) => new(Value([.. data.Reverse()]));

    public static int ToLevel(byte[] data) => (int)Value(data);

    private static byte[] Digits(long value, string format) =>
        Convert.FromHexString(value.ToString(format, CultureInfo.InvariantCulture));

    private static long Value(byte[] highFirst) =>
        long.TryParse(Convert.ToHexString(highFirst), NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            ? value
            : -1;
}
