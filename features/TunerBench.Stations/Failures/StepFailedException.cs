namespace TunerBench.Steps;

/// <summary>The thing under test did not do what the scenario says.</summary>
public sealed class StepFailedException(string message) : Exception(message)
{
    /// <summary>Fails the step, with both sides of the comparison, unless the condition holds.</summary>
    public static void Unless(bool holds, string expected, string actual)
    {
        if (!holds)
        {
            throw new StepFailedException($"expected: {expected}\nactual:   {actual}");
        }
    }
}
