using System.Reflection;
using Reqnroll;
using Reqnroll.Bindings;
using Reqnroll.BoDi;
using Reqnroll.Configuration;
using Reqnroll.Formatters.Configuration;
using Reqnroll.Infrastructure;
using Reqnroll.Plugins;
using Reqnroll.Tracing;
using Reqnroll.UnitTestProvider;
using TunerBench.Steps;

namespace TunerBench.Running.Hosting;

/// <summary>
/// Reqnroll without a test framework. It would load plugins and settings from the current folder, which may have come
/// with a stranger's bug report, so it is given none; and the test-run hook that sends its telemetry is never called.
/// </summary>
internal sealed class ReqnrollHost
    : ContainerBuilder,
        IRuntimeConfigurationProvider,
        IFormattersConfigurationProvider,
        ITraceListener,
        ITraceListenerQueue,
        IUnitTestRuntimeProvider
{
    private static readonly Lazy<(ITestRunnerManager Manager, RememberingRegistry Registry)> Shared = new(() =>
    {
        var host = new ReqnrollHost { SkipLoadingProvider = true };
        var manager = TestRunnerManager.GetTestRunnerManager(typeof(StepAttribute).Assembly, host);
        TestRunnerManager.ReleaseTestRunner(manager.GetTestRunner());
        return (manager, host.registry);
    });

    private readonly RememberingRegistry registry = new();

    public static RememberingRegistry Registry => Shared.Value.Registry;

    bool IFormattersConfigurationProvider.Enabled => false;

    public static ITestRunner NewRunner() => Shared.Value.Manager.GetTestRunner();

    public override IObjectContainer CreateGlobalContainer(
        Assembly testAssembly,
        IRuntimeConfigurationProvider? configurationProvider = null
    ) => base.CreateGlobalContainer(testAssembly, this);

    public override IObjectContainer CreateTestThreadContainer(IObjectContainer globalContainer)
    {
        var container = base.CreateTestThreadContainer(globalContainer);
        container.RegisterInstanceAs<IObsoleteStepHandler>(new DirectInvoker());
        container.RegisterTypeAs<QuietTracer, ITestTracer>();
        return container;
    }

    ReqnrollConfiguration IRuntimeConfigurationProvider.LoadConfiguration(ReqnrollConfiguration reqnrollConfiguration)
    {
        reqnrollConfiguration.TraceSuccessfulSteps = false;
        return reqnrollConfiguration;
    }

    IDictionary<string, object>? IFormattersConfigurationProvider.GetFormatterConfigurationByName(
        string formatterName
    ) => null;

    string IFormattersConfigurationProvider.ResolveTemplatePlaceholders(string template) => template;

    // The runner reads each step's outcome from the scenario context, so Reqnroll has nothing to print or to throw.
    void ITraceListener.WriteTestOutput(string message) { }

    void ITraceListener.WriteToolOutput(string message) { }

    void ITraceListenerQueue.EnqueueMessage(ITestRunner sourceTestRunner, string message, bool isToolMessgae) { }

    void ITraceListenerQueue.Start() { }

    void IDisposable.Dispose() { }

    void IUnitTestRuntimeProvider.TestPending(string message) => throw new NotSupportedException(message);

    void IUnitTestRuntimeProvider.TestInconclusive(string message) => throw new NotSupportedException(message);

    void IUnitTestRuntimeProvider.TestIgnore(string message) => throw new NotSupportedException(message);

    ScenarioExecutionStatus? IUnitTestRuntimeProvider.DetectExecutionStatus(Exception exception) => null;

    protected override void LoadPlugins(
        IRuntimeConfigurationProvider configurationProvider,
        ObjectContainer container,
        RuntimePluginEvents runtimePluginEvents,
        ReqnrollConfiguration reqnrollConfiguration,
        UnitTestProviderConfiguration unitTestProviderConfigration,
        Assembly testAssembly
    )
    {
        container.RegisterInstanceAs<IUnitTestRuntimeProvider>(this);
        container.RegisterInstanceAs<IFormattersConfigurationProvider>(this);
        container.RegisterInstanceAs<ITraceListener>(this);
        container.RegisterInstanceAs<ITraceListenerQueue>(this);
        container.RegisterInstanceAs<IBindingRegistry>(registry);
        container.RegisterInstanceAs<IAsyncBindingInvoker>(new DirectInvoker());
    }
}
