using TunerBench.Running.Scenarios;
using TunerBench.Stations;
using TunerBench.Steps.Stations;

namespace TunerBench.Running.Exploring;

/// <summary>Runs scenarios under seeded faults on every core, keeps count, and shrinks what breaks a rule.</summary>
internal sealed class Explorer(StationOptions options, Action<Station>? prepare = null)
{
    /// <summary>A run on real time is long enough to be worth showing, and keeping, by itself.</summary>
    private int Batch => options.IsRealTime ? 1 : 16;

    public Action<string>? Warn { get; init; }

    public List<Finding> Findings { get; } = [];

    /// <summary>What is wrong with each scenario that does not pass its own checks.</summary>
    public List<string> Unfit { get; } = [];

    public long Runs { get; private set; }

    public long FailedRuns { get; private set; }

    public long TunesSucceeded { get; private set; }

    public double SimulatedSeconds { get; private set; }

    public SortedDictionary<string, (long Fired, long Succeeded)> Kinds { get; } = new(StringComparer.Ordinal);

    public SortedDictionary<string, long> Excuses { get; } = new(StringComparer.Ordinal);

    public void ExploreUntilInterrupted(
        List<Scenario> scenarios,
        long firstSeed,
        int count,
        int stride,
        Action<double> progress
    )
    {
        try
        {
            scenarios.ForEach(scenario => Explore(scenario, firstSeed, count, stride, progress));
        }
        catch (OperationCanceledException)
        {
            // What has been found so far is still worth having.
        }
    }

    /// <summary>Results are taken in order of seed, so the findings do not depend on the number of cores.</summary>
    public void Explore(Scenario scenario, long firstSeed, int count, int stride, Action<double> progress)
    {
        var explored = new ExploredScenario(scenario, options, prepare);
        if (explored.SkipReason is { } reason)
        {
            Warn?.Invoke($"{scenario.Place}: not explored, because {reason}");
            progress(count);
            return;
        }

        foreach (var (rule, _) in explored.Undisturbed.Broken)
        {
            Keep(new(explored, rule, explored.Undisturbed, null));
        }

        if (explored.FailedCheck is { } failure)
        {
            Unfit.Add($"{explored.AsWritten.Place}: not explored, because it fails with no added fault\n{failure}");
            progress(count);
            return;
        }

        var jobs = options.RunsAlone ? 1 : Environment.ProcessorCount;
        var batches = OrderedWork.Map((count + Batch - 1) / Batch, jobs, RunBatch);
        foreach (var (seed, trial) in batches.SelectMany(batch => batch))
        {
            Count(trial);
            if (trial.Broken is [var (rule, _), ..])
            {
                FailedRuns++;
                Keep(new(explored, rule, Shrinker.Shrink(explored, trial, rule), seed));
            }

            progress(1);
        }

        List<(long Seed, Trial Trial)> RunBatch(int batch)
        {
            var indexes = Enumerable.Range(batch * Batch, Math.Min(Batch, count - (batch * Batch)));
            var seeds = indexes.Select(index => firstSeed + ((long)index * stride));
            return [.. seeds.Select(seed => (seed, explored.Run(seed)))];
        }
    }

    private void Keep(Finding finding)
    {
        if (
            Findings.Find(known => known.Rule == finding.Rule && known.Causes.SequenceEqual(finding.Causes)) is { } same
        )
        {
            same.Runs++;
        }
        else
        {
            Findings.Add(finding);
        }
    }

    private void Count(Trial trial)
    {
        var succeeded = trial.TuneSucceeded ? 1 : 0;
        Runs++;
        TunesSucceeded += succeeded;
        SimulatedSeconds += trial.Simulated.TotalSeconds;
        foreach (var kind in trial.FiredKinds)
        {
            var soFar = Kinds.GetValueOrDefault(kind);
            Kinds[kind] = (soFar.Fired + 1, soFar.Succeeded + succeeded);
        }

        trial.Excuses.ForEach(excuse => Excuses[excuse] = Excuses.GetValueOrDefault(excuse) + 1);
    }
}
