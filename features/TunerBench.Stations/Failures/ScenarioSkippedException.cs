namespace TunerBench.Stations.Failures;

/// <summary>The scenario needs something that this station does not offer, such as setting a real antenna.</summary>
internal sealed class ScenarioSkippedException(string reason) : Exception(reason);
