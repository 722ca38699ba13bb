namespace TunerBench.Steps;

/// <summary>Marks a step that asks the controller for a tune, for those who must know that before it runs.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class StartsTuneAttribute : Attribute;
