namespace TunerBench.Running.Exploring;

/// <summary>A distinct failure, shrunk.</summary>
internal sealed class Finding(ExploredScenario explored, string rule, Trial trial, long? seed)
{
    public ExploredScenario Explored => explored;

    public string Rule => rule;

    public Trial Trial => trial;

    /// <summary>Null if no seed chose its faults.</summary>
    public long? Seed => seed;

    public int Runs { get; set; } = 1;

    /// <summary>The first line of what went wrong.</summary>
    public string Breach => trial.Broken.First(breach => breach.Rule == rule).Breach.Split('\n')[0];

    public IEnumerable<string> Causes => trial.Faults.Select(fault => fault.Cause).Order(StringComparer.Ordinal);
}
