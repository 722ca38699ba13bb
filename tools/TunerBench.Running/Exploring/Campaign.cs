namespace TunerBench.Running.Exploring;

/// <summary>The runs to make of one scenario.</summary>
/// <param name="Runs">How many.</param>
/// <param name="FaultsOf">By the run's index.</param>
internal sealed record Campaign(int Runs, Func<int, List<DrawnFault>> FaultsOf)
{
    /// <summary>Null where no seed chose the faults.</summary>
    public Func<int, long>? SeedOf { get; init; }

    public Coverage? Coverage { get; init; }

    public static Campaign OfSeeds(FaultMenu menu, long first, int count) =>
        new(count, index => menu.Draw(first + index)) { SeedOf = index => first + index };

    /// <summary>Every nth run, from the share's own place. Shares count from 1.</summary>
    public Campaign Share(int share, int shares)
    {
        int Whole(int index) => share - 1 + (index * shares);

        return new((Runs - share + shares) / shares, index => FaultsOf(Whole(index)))
        {
            SeedOf = SeedOf is null ? null : index => SeedOf(Whole(index)),
            Coverage = Coverage,
        };
    }
}

/// <summary>What trying every fault took in, for one scenario.</summary>
internal sealed record Coverage(int Commands, int Edges, int Kinds, int Faults, int VariantsLeftOut)
{
    public string Scenario { get; init; } = "";

    public override string ToString()
    {
        var variants = VariantsLeftOut == 0 ? "in every variant" : $"leaving out {VariantsLeftOut} variants";
        return $"{Kinds} kinds of fault at {Commands} commands and {Edges} edges, {variants}: {Faults} single faults";
    }
}
