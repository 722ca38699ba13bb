namespace TunerBench.Running.Verifying;

/// <summary>Some runs of one sort, and what they cover in words.</summary>
internal sealed record Stage(string Covers, IReadOnlyList<Case> Cases)
{
    /// <summary>The same station under each disturbance. What it breaks undisturbed is no news there.</summary>
    public static List<Case> CasesOn(Observation undisturbed, IEnumerable<Disturbance> disturbances)
    {
        var known = undisturbed.HarmKinds;
        return
        [
            .. disturbances
                .DistinctBy(one => one.Words)
                .Select(one => undisturbed.Case with { Disturbance = one, KnownHarms = known }),
        ];
    }
}
