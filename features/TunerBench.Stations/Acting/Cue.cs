namespace TunerBench.Stations.Acting;

/// <summary>The moment at which a fault that strikes once does so.</summary>
internal abstract record Cue
{
    public sealed record Now : Cue;

    public sealed record After(TimeSpan Delay) : Cue;

    public sealed record AfterKeying(TimeSpan Delay) : Cue;

    /// <summary>At the command that the fault is aimed at.</summary>
    public sealed record AtCommand : Cue;
}
