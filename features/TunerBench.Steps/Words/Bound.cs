namespace TunerBench.Steps.Words;

/// <summary>Checks a value against a limit that it must be below or above. Equal is neither.</summary>
internal static class Bound
{
    private static readonly string[] Above = ["above", "over", "more", "higher", "greater"];

    /// <param name="what">As in "an SWR".</param>
    /// <param name="actual">The value.</param>
    /// <param name="direction">Any words but those for "above" mean below.</param>
    /// <param name="limit">The limit.</param>
    /// <param name="spell">Puts either number into words.</param>
    public static void Check(string what, double actual, string direction, double limit, Func<double, string> spell)
    {
        var isAbove = Array.Exists(Above, word => direction.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        var expected = $"{what} {(isAbove ? "above" : "below")} {spell(limit)}";
        StepFailedException.Unless(isAbove ? actual > limit : actual < limit, expected, spell(actual));
    }
}
