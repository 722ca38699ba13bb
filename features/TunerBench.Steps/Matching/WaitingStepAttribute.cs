namespace TunerBench.Steps.Matching;

/// <summary>Binds every check of a state, with this ending.</summary>
/// <param name="expression">Reqnroll finds the pattern by this parameter's name.</param>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class WaitingStepAttribute(string expression) : StepDefinitionAttribute(Waiting.Pattern(expression));
