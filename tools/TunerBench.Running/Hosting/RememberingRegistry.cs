using System.Collections.Concurrent;
using Reqnroll.Bindings;

namespace TunerBench.Running.Hosting;

/// <summary>Reqnroll's registry, remembering its answers: a sweep runs the same few steps a million times.</summary>
internal sealed class RememberingRegistry : BindingRegistry, IBindingRegistry
{
    private const int MostRemembered = 4096;

    private readonly ConcurrentDictionary<string, IStepDefinitionBinding[]> matches = [];
    private IStepDefinitionBinding[]? steps;
    private bool? isValid;
    private int remembered;

    /// <summary>Each step once; Reqnroll holds one for each keyword.</summary>
    public IReadOnlyList<IStepDefinitionBinding> Steps =>
        steps ??= [.. GetStepDefinitions().Where(step => step.StepDefinitionType == StepDefinitionType.Given)];

    bool IBindingRegistry.IsValid => isValid ??= Steps.All(step => step.IsValid);

    public IStepDefinitionBinding[] Matching(string text)
    {
        if (!matches.TryGetValue(text, out var found))
        {
            found = [.. Steps.Where(step => step.Regex.IsMatch(text))];
            if (remembered < MostRemembered && matches.TryAdd(text, found))
            {
                Interlocked.Increment(ref remembered);
            }
        }

        return found;
    }

    IEnumerable<IStepDefinitionBinding> IBindingRegistry.GetConsideredStepDefinitions(
        StepDefinitionType stepDefinitionType,
        string stepText
    ) => Matching(stepText);
}
