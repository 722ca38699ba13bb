namespace TunerBench.Running.Verifying;

/// <summary>An undisturbed run on one station, and the places in it at which something could go wrong.</summary>
internal sealed record Baseline(Observation Seen, Places Places);
