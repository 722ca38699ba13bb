using System.Reflection;
using Reqnroll.Bindings;
using Reqnroll.Bindings.Reflection;
using Reqnroll.Infrastructure;
using Reqnroll.Tracing;

namespace TunerBench.Running.Hosting;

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
