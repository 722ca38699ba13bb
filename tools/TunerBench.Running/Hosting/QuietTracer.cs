using Reqnroll.Bindings;
using Reqnroll.BindingSkeletons;
using Reqnroll.Configuration;
using Reqnroll.Tracing;

namespace TunerBench.Running.Hosting;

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
