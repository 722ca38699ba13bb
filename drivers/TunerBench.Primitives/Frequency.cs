namespace TunerBench;

/// <summary>A frequency in whole hertz, so that no protocol ever rounds a fraction the wrong way.</summary>
/// <param name="Hertz">The value in hertz.</param>
public readonly record struct Frequency(long Hertz)
{
    private static readonly (string, decimal)[] Units = [("MHz", 1e6m), ("kHz", 1e3m), ("Hz", 1m), ("GHz", 1e9m)];

    /// <summary>The value in megahertz.</summary>
    public double Megahertz => Hertz / 1e6;

    internal double Radians => 2 * Math.PI * Hertz;

    /// <summary>The nearest whole hertz.</summary>
    public static Frequency FromMegahertz(double megahertz) => new((long)Math.Round(megahertz * 1e6));

    /// <summary>Reads text such as <c>7.1MHz</c> or <c>7100 kHz</c>.</summary>
    /// <exception cref="InputException">The text is not a frequency above zero.</exception>
    public static Frequency Parse(string text)
    {
        var hertz = Math.Round(Quantity.Parse(text, "frequency", "7.1 MHz", Units));
        if (hertz is <= 0 or >= 1e12m)
        {
            throw new InputException($"The frequency '{text}' must lie between 1 Hz and 1000 GHz.");
        }

        return new((long)hertz);
    }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Megahertz:0.000###} MHz");
}
