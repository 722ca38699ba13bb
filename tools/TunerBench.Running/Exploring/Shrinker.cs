namespace TunerBench.Running.Exploring;

/// <summary>Drops faults, then makes the rest plainer, for as long as the same rule still breaks.</summary>
internal static class Shrinker
{
    public static Trial Shrink(ExploredScenario explored, Trial trial, string rule)
    {
        while (FirstThatBreaks(explored, Smaller(trial.Faults), rule) is { } smaller)
        {
            trial = smaller;
        }

        return trial;
    }

    private static Trial? FirstThatBreaks(
        ExploredScenario explored,
        IEnumerable<List<DrawnFault>> candidates,
        string rule
    ) =>
        candidates
            .Select(explored.RunOrRecall)
            .FirstOrDefault(trial => trial.Broken.Exists(breach => breach.Rule == rule));

    private static IEnumerable<List<DrawnFault>> Smaller(List<DrawnFault> faults)
    {
        foreach (var dropped in faults.Count > 1 ? faults : [])
        {
            yield return faults.FindAll(fault => fault != dropped);
        }

        foreach (var old in faults)
        {
            foreach (var simpler in old.Simpler())
            {
                yield return faults.ConvertAll(fault => fault == old ? simpler : fault);
            }
        }
    }
}
