using TunerBench.Running.Features;
using TunerBench.Stations;
using TunerBench.Steps.Stations;

namespace TunerBench.Running.Exploring;

/// <summary>A distinct failure, shrunk.</summary>
internal sealed class Finding(Subject subject, string rule, Trial trial, long? seed)
{
    public Subject Subject => subject;

    public string Rule => rule;

    public Trial Trial => trial;

    /// <summary>Null for a breach with no added fault.</summary>
    public long? Seed => seed;

    public int Runs { get; set; } = 1;

    public string Breach => trial.Broken.First(breach => breach.Rule == rule).Breach;

    public IEnumerable<string> Causes => trial.Faults.Select(fault => fault.Cause).Order(StringComparer.Ordinal);
}

/// <summary>Runs scenarios under seeded faults on every core, keeps count, and shrinks what breaks a rule.</summary>
internal sealed class Explorer(StationOptions options, Action<Station>? prepare = null)
{
    private const int Batch = 16;

    public Action<string>? Warn { get; init; }

    public List<Finding> Findings { get; } = [];

    public long Runs { get; private set; }

    public long FailedRuns { get; private set; }

    public long TunesSucceeded { get; private set; }

    public double SimulatedSeconds { get; private set; }

    public SortedDictionary<string, (long Fired, long Succeeded)> Kinds { get; } = new(StringComparer.Ordinal);

    public SortedDictionary<string, long> Excuses { get; } = new(StringComparer.Ordinal);

    /// <summary>Results are taken in order of seed, so the findings do not depend on the number of cores.</summary>
    public void Explore(Scenario scenario, long firstSeed, int count, int stride, Action<double> progress)
    {
        var subject = new Subject(scenario, options, prepare);
        if (subject.SkipReason is { } reason)
        {
            Warn?.Invoke($"{scenario.Place}: not explored, because {reason}");
            progress(count);
            return;
        }

        foreach (var (rule, _) in subject.Undisturbed.Broken)
        {
            Keep(new(subject, rule, subject.Undisturbed, null));
        }

        long SeedAt(int index) => firstSeed + ((long)index * stride);
        var batches = OrderedWork.Map((count + Batch - 1) / Batch, Environment.ProcessorCount, batch =>
            Enumerable
                .Range(batch * Batch, Math.Min(Batch, count - (batch * Batch)))
                .Select(index => (Seed: SeedAt(index), Trial: subject.Run(SeedAt(index))))
                .ToList()
        );
        foreach (var (seed, trial) in batches.SelectMany(batch => batch))
        {
            Count(trial);
            if (trial.Broken is [var (rule, _), ..])
            {
                FailedRuns++;
                Keep(new(subject, rule, Shrink(subject, trial, rule), seed));
            }

            progress(1);
        }
    }

    /// <summary>Drops faults, then makes the rest plainer, for as long as the same rule still breaks.</summary>
    private static Trial Shrink(Subject subject, Trial trial, string rule)
    {
        while (true)
        {
            var faults = trial.Faults;
            var fewer = faults
                .Where(_ => faults.Count > 1)
                .Select(dropped => faults.Where(fault => fault != dropped).ToList());
            var plainer = faults.SelectMany(old =>
                old.Simpler().Select(simpler => faults.Select(fault => fault == old ? simpler : fault).ToList())
            );
            if (
                fewer
                    .Concat(plainer)
                    .Select(candidate => subject.Run(candidate))
                    .FirstOrDefault(run => run.Broken.Exists(breach => breach.Rule == rule))
                is not { } smaller
            )
            {
                return trial;
            }

            trial = smaller;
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
        (Runs, TunesSucceeded, SimulatedSeconds) = (
            Runs + 1,
            TunesSucceeded + succeeded,
            SimulatedSeconds + trial.Simulated.TotalSeconds
        );
        foreach (var kind in trial.FiredKinds)
        {
            Kinds[kind] = (
                Kinds.GetValueOrDefault(kind).Fired + 1,
                Kinds.GetValueOrDefault(kind).Succeeded + succeeded
            );
        }

        trial.Excuses.ForEach(excuse => Excuses[excuse] = Excuses.GetValueOrDefault(excuse) + 1);
    }
}
