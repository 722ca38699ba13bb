namespace TunerBench;

/// <summary>A standing wave ratio: 1 is a perfect match.</summary>
/// <param name="Ratio">The ratio to one.</param>
public readonly record struct Swr(double Ratio)
{
    /// <summary>Stands for a total reflection, whose ratio is infinite and could not be written as JSON.</summary>
    public const double Worst = 1e9;

    /// <summary>The SWR for a reflection coefficient of this size.</summary>
    public static Swr FromReflection(double size) => new(size < 1 ? Math.Min(Worst, (1 + size) / (1 - size)) : Worst);

    /// <summary>Reads text such as <c>1.5</c> or <c>1.5:1</c>.</summary>
    /// <exception cref="InputException">The text is not a ratio of at least 1.</exception>
    public static Swr Parse(string text)
    {
        var number = text.EndsWith(":1", StringComparison.Ordinal) ? text[..^2] : text;
        var ratio = Quantity.Parse(number, "SWR", "1.5", [("", 1m)]);
        if (ratio < 1)
        {
            throw new InputException($"An SWR is at least 1, so '{text}' cannot be one.");
        }

        return new((double)ratio);
    }

    /// <inheritdoc/>
    public override string ToString() => Ratio > 999 ? "over 999" : Invariant($"{Ratio:0.00}");

    /// <summary>By more than a tenth, which a tuner's own wiring or a detector's noise does not explain.</summary>
    internal bool IsClearlyWorseThan(Swr other) => Ratio > other.Ratio * 1.1;
}
