namespace TunerBench.Running.Verifying;

/// <summary>A number with its noun, in the singular or the plural.</summary>
internal static class Counts
{
    public static string Of(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string EachOf(int count, string noun) => count == 1 ? $"the one {noun}" : $"each of {count} {noun}s";
}
