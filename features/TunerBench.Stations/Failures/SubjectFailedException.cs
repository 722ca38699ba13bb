namespace TunerBench.Stations.Failures;

internal enum Mishap
{
    Crashed,
    TimedOut,

    /// <summary>It was cut off with its carrier on, which a scenario can expect as a broken key-down limit.</summary>
    TimedOutKeyed,
    NeverReacted,
}

/// <summary>
/// What is under test died, hung or never woke. That is not a failed tune, and no step can expect it.
/// </summary>
internal sealed class SubjectFailedException(Mishap mishap, string message) : Exception(message)
{
    public Mishap Mishap => mishap;
}
