using System.Diagnostics;
using TunerBench.Firmware.Fitting;
using TunerBench.Running.Hosting;
using TunerBench.Running.Matching;
using TunerBench.Running.Scenarios;
using TunerBench.Simulators.Ptrace;
using TunerBench.Stations;
using TunerBench.Stations.Verdicts;
using TunerBench.Steps.Stations;

namespace TunerBench.Running;

/// <summary>Gives each scenario a fresh station, runs its steps and takes the verdict.</summary>
internal static class ScenarioRunner
{
    /// <summary>Real-time scenarios mostly wait, so more of them fit than there are cores.</summary>
    private const int RealTimeJobs = 6;

    /// <summary>A program on the real clock runs alone unless asked, since it may use a fixed file or port.</summary>
    public static int JobsFor(StationOptions options) =>
        options switch
        {
            { SharesPorts: true } or { Instruments.Debugged: not null } => 1,
            { Jobs: { } given } => given,
            { IsRealTime: true, HasProgram: true } => 1,
            { IsRealTime: true } => RealTimeJobs,
            _ => Environment.ProcessorCount,
        };

    /// <summary>Runs several at once where they share no port, and gives the results in order as they come.</summary>
    public static IEnumerable<ScenarioResult> RunAll(
        IReadOnlyList<Scenario> scenarios,
        StationOptions options,
        bool findsBestMatch = false
    )
    {
        return OrderedWork.Map(scenarios.Count, JobsFor(options), index =>
            findsBestMatch ? RunWithBest(scenarios[index], options) : Run(scenarios[index], options)
        );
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
            return new(scenario, Verdict.Skipped("it is tagged @ignore"), StepsPassed: 0);
        }

        if (options.Wiring.SparePairs is not { } spare || !spare.TryTake(out var pairs))
        {
            return RunOnOwnPorts(scenario, options, prepare, inspect);
        }

        try
        {
            return RunOnOwnPorts(
                scenario,
                options with
                {
                    Wiring = options.Wiring with { Pairs = pairs },
                },
                prepare,
                inspect
            );
        }
        finally
        {
            spare.Add(pairs);
        }
    }

    private static ScenarioResult RunOnOwnPorts(
        Scenario scenario,
        StationOptions options,
        Action<Station>? prepare,
        Action<Station>? inspect
    )
    {
        var started = Stopwatch.GetTimestamp();
        using var core = options.TakesTurnsWithChip ? CoreLease.WhereSupported() : null;
        using var station = new Station(
            options with
            {
                Folder = scenario.File.Folder,
                IsBuiltInScenario = scenario.File.IsBuiltIn,
            }
        );
        prepare?.Invoke(station);
        var given = new GivenSteps(scenario.Steps, options.Given);
        var (passed, error) = StepRunner.Run(station, given.All);
        var asksForTune = scenario.Steps.Any(step => StepRunner.StartsTune(step.Text));
        var verdict = station.Conclude(error, asksForTune);
        inspect?.Invoke(station);
        var stoppedAt = verdict.AtStep ?? passed;
        return new(scenario, given.Explain(verdict, stoppedAt), given.PlaceInScenario(stoppedAt))
        {
            Devices = station.Equipment.Devices,
            Header = station.Equipment.Header with { Scenario = scenario.Name },
            Events = station.World.Trace.Events,
            Pins = [.. station.Equipment.Boards.Select(board => board.Recording).OfType<PinRecording>()],

            Simulated = station.Clock.Now,
            Elapsed = Stopwatch.GetElapsedTime(started),
            Stalls = station.Clock.Wall?.Stalls ?? [],
            AsksForTune = asksForTune,
        };
    }

    private static ScenarioResult RunWithBest(Scenario scenario, StationOptions options)
    {
        var matches = new MatchHistory();
        return Run(scenario, options, matches.Follow, matches.Conclude) with { Matches = matches };
    }
}
