using System.Collections.Concurrent;
using System.Reflection;
using Reqnroll.Bindings;
using Reqnroll.Bindings.Reflection;
using Reqnroll.BindingSkeletons;
using Reqnroll.Configuration;
using Reqnroll.Infrastructure;
using Reqnroll.Tracing;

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

/// <summary>Does not put each step into words that nobody will read.</summary>
internal sealed class QuietTracer(
    ITraceListener listener,
    IStepFormatter formatter,
    IStepDefinitionSkeletonProvider skeletons,
    ReqnrollConfiguration configuration,
    IColorOutputTheme theme,
    IColorOutputHelper colours
) : TestTracer(listener, formatter, skeletons, configuration, theme, colours), ITestTracer
{
    void ITestTracer.TraceStep(StepInstance stepInstance, bool showAdditionalArguments) { }
}

/// <summary>
/// Calls a binding directly. Reqnroll's own invoker compiles a stub that the collector keeps throwing away, and it
/// rebuilds a step's attributes on every call to see whether it is obsolete, which none is.
/// </summary>
internal sealed class DirectInvoker : IAsyncBindingInvoker, IObsoleteStepHandler
{
    public void Handle(BindingMatch bindingMatch) { }

    public Task<object> InvokeBindingAsync(
        IBinding binding,
        IContextManager contextManager,
        object[] arguments,
        ITestTracer testTracer,
        DurationHolder durationHolder
    )
    {
        var method = ((RuntimeBindingMethod)binding.Method).MethodInfo;
        var target = method.IsStatic ? null : contextManager.ScenarioContext.GetBindingInstance(method.ReflectedType);
        return Task.FromResult(
            method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, CultureInfo.InvariantCulture)!
        );
    }
}
