namespace TunerBench;

/// <summary>An RF power.</summary>
/// <param name="Watts">The value in watts.</param>
public readonly record struct Power(double Watts)
{
    private static readonly (string, decimal)[] Units =
    [
        ("W", 1m),
        ("watt", 1m),
        ("watts", 1m),
        ("kW", 1e3m),
        ("mW", 1e-3m),
    ];

    /// <summary>Reads text such as <c>10 W</c> or <c>1.5kW</c>.</summary>
    /// <exception cref="InputException">The text is not a power.</exception>
    public static Power Parse(string text) => new((double)Quantity.Parse(text, "power", "10 W", Units));

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Watts:0.#} W");
}
