namespace TunerBench.Simulators.Circuits;

/// <summary>An amateur band, as wide as any ITU region has it.</summary>
internal sealed record Band(string Name, Frequency Low, Frequency High)
{
    public static IReadOnlyList<Band> All { get; } =
    [
        Of("160 m", 1800, 2000),
        Of("80 m", 3500, 4000),
        Of("60 m", 5351.5, 5366.5),
        Of("40 m", 7000, 7300),
        Of("30 m", 10_100, 10_150),
        Of("20 m", 14_000, 14_350),
        Of("17 m", 18_068, 18_168),
        Of("15 m", 21_000, 21_450),
        Of("12 m", 24_890, 24_990),
        Of("10 m", 28_000, 29_700),
    ];

    public Frequency At(double share) => new(Low.Hertz + (long)((High.Hertz - Low.Hertz) * share));

    private static Band Of(string name, double lowKilohertz, double highKilohertz) =>
        new(name, new((long)(lowKilohertz * 1000)), new((long)(highKilohertz * 1000)));
}
