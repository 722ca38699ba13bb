namespace TunerBench.Steps;

/// <summary>Marks a check of how things stand, which can therefore end with "within" and wait to become true.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class StateAttribute : Attribute;
