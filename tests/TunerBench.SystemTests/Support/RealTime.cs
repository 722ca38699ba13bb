namespace TunerBench.SystemTests.Support;

/// <summary>Tests on the wall clock run one at a time, after the others, so that they do not starve each other's processes.</summary>
[CollectionDefinition(Name, DisableParallelization = true)]
public sealed class RealTime
{
    public const string Name = "real time";
}
