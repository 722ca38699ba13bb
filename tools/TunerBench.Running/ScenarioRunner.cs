using System.Diagnostics;
using System.Runtime.ExceptionServices;
using TunerBench.Running.Features;
using TunerBench.Running.Matching;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations;
using TunerBench.Steps;
using TunerBench.Steps.Stations;

namespace TunerBench.Running;

/// <summary>Gives each scenario a fresh station, runs its steps and takes the verdict.</summary>
internal static class ScenarioRunner
{
    /// <summary>Real-time scenarios mostly wait, so more of them fit than there are cores.</summary>
    private const int RealTimeJobs = 6;

    private static readonly ThreadLocal<StepRunner> Runners = new(() => new());

    public static StepRunner Steps => Runners.Value!;

    /// <summary>Runs several at once where they share no port, and gives the results in order as they come.</summary>
    public static IEnumerable<ScenarioResult> RunAll(
        IReadOnlyList<Scenario> scenarios,
        StationOptions options,
        bool findsBestMatch = false
    )
    {
        var jobs =
            options.Pairs.Count > 0 || options.HasHardware || options.ControllerIsOutside ? 1
            : options.IsRealTime ? RealTimeJobs
            : Environment.ProcessorCount;
        return OrderedWork.Map(scenarios.Count, jobs, index =>
        {
            MatchPoint? best = null;
            var result = Run(scenarios[index], options, inspect: station =>
                best = findsBestMatch ? MatchPoint.BestFor(station) : null
            );
            return result with { Best = best };
        });
    }

    /// <param name="scenario">What to run.</param>
    /// <param name="options">What fills the roles.</param>
    /// <param name="prepare">Sees the station before the first step.</param>
    /// <param name="inspect">Sees it after the verdict.</param>
    public static ScenarioResult Run(
        Scenario scenario,
        StationOptions options,
        Action<Station>? prepare = null,
        Action<Station>? inspect = null
    )
    {
        if (scenario.IsIgnored)
        {
            return new(scenario, Outcome.Skipped, 0, "it is tagged @ignore");
        }

        var started = Stopwatch.GetTimestamp();
        using var station = new Station(options with { Folder = scenario.File.Folder });
        prepare?.Invoke(station);
        var (passed, error) = Steps.Run(station, scenario.Steps);
        try
        {
            (error is null ? station : null)?.Conclude();
        }
        catch (Exception verdict)
        {
            error = verdict;
        }

        if (station.MakeSafe() is { } danger)
        {
            options.OnDanger?.Invoke(danger);
            error = error as OperationCanceledException ?? (Exception)new StepFailedException(danger);
        }
        else if (error is not (OperationCanceledException or InputException))
        {
            // What the guard held back explains whatever failed after it.
            error = station.RealRadio?.Verdict ?? error;
        }

        if (error is OperationCanceledException)
        {
            ExceptionDispatchInfo.Throw(error);
        }

        inspect?.Invoke(station);
        var outcome = error switch
        {
            null => Outcome.Passed,
            InputException => Outcome.BadInput,
            ScenarioSkippedException => Outcome.Skipped,
            _ => Outcome.Failed,
        };
        var crashed = error is not (null or StepFailedException or InputException or ScenarioSkippedException);
        return new(
            scenario,
            outcome,
            passed,
            crashed && error is not (TimeoutException or Firmware.FirmwareFailedException)
                ? $"the bench or a driver threw {error}"
                : error?.Message
        )
        {
            Crashed = crashed,
            Header = station.Header with { Scenario = scenario.Name },
            Events = station.World.Trace.Events,
            Rules = [.. station.Rules.All.Select(rule => new RuleEvent(rule.Name, rule.Verdict, rule.Breach))],
            Warnings = station.Warnings,
            Simulated = station.Clock.Now,
            Elapsed = Stopwatch.GetElapsedTime(started),
            BenchLateness = station.Clock.Wall?.WorstLateness ?? TimeSpan.Zero,
        };
    }
}
