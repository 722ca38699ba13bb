using TunerBench.Simulators.Circuits;

namespace TunerBench.Simulators.Devices.Dl4jal;

/// <summary>The searches behind keys 46 to 48. The manual names them; how they step is assumed, after a tuner modelled on these.</summary>
internal static class Dl4jalSearches
{
    public const double GiveUpAbove = 2.5;

    private static readonly Circuit[] LNetworks =
    [
        Circuit.LowPassShuntAtRadio,
        Circuit.LowPassShuntAtAntenna,
        Circuit.HighPassShuntAtRadio,
        Circuit.HighPassShuntAtAntenna,
    ];

    /// <summary>Walks L while that helps, then C, and again.</summary>
    public static IEnumerable<TimeSpan> OnePartAtATime(Search search)
    {
        IEnumerable<TimeSpan> Walk(int l, int c) =>
            search.WhileImproving(
                () => search.Try([search.Best with { L = search.Best.L + l, C = search.Best.C + c }]),
                1000
            );
        return search.WhileImproving(() => Walk(1, 0).Concat(Walk(-1, 0)).Concat(Walk(0, 1)).Concat(Walk(0, -1)), 100);
    }

    /// <summary>Four steps to each side of the best point, halving the steps down to 1.</summary>
    public static IEnumerable<TimeSpan> Fine(Search search)
    {
        for (
            var (l, c) = (Math.Max(1, search.Best.L / 4), Math.Max(2, search.Best.C / 4));
            l > 1 || c > 1;
            (l, c) = ((l + 1) / 2, (c + 1) / 2)
        )
        {
            foreach (var wait in search.Grid(9, l, c))
            {
                yield return wait;
            }
        }

        foreach (var wait in search.WhileImproving(() => search.Grid(9, 1, 1), 6))
        {
            yield return wait;
        }
    }

    public static IEnumerable<TimeSpan> WithinVariant(Search search) =>
        search.DoublingGrid([search.Best.Circuit]).Concat(Fine(search));

    /// <summary>The fine search is made in the one variant whose coarse grid did best.</summary>
    public static IEnumerable<TimeSpan> BestVariant(Search search)
    {
        foreach (var wait in search.DoublingGrid(LNetworks).Concat(Fine(search)))
        {
            yield return wait;
        }

        search.HasGivenUp = search.BestReading.Swr.Ratio > GiveUpAbove;
    }

    /// <summary>Each variant gets its own fine search.</summary>
    public static IEnumerable<TimeSpan> EveryVariant(Search search) =>
        LNetworks.SelectMany(circuit => search.Afresh(own => own.DoublingGrid([circuit]).Concat(Fine(own))));
}
