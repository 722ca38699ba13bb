using System.Runtime.ExceptionServices;
using System.Text.RegularExpressions;
using Reqnroll;
using TunerBench.Running.Features;
using TunerBench.Running.Hosting;
using TunerBench.Simulators.Tracing;
using TunerBench.Steps;
using TunerBench.Steps.Stations;

namespace TunerBench.Running;

/// <summary>Runs steps on a station through the same Reqnroll bindings that 'dotnet test' uses. One for each thread.</summary>
internal sealed class StepRunner
{
    private readonly ITestRunner runner = ReqnrollHost.NewRunner();

    public StepRunner() =>
        Wait(runner.OnFeatureStartAsync(new(CultureInfo.GetCultureInfo("en-US"), "", "TunerBench", "")));

    /// <summary>Lets Reqnroll find its bindings while the files are being read.</summary>
    public static void WarmUp() => Task.Run(() => ReqnrollHost.Registry);

    public static bool IsKnown(string text) => ReqnrollHost.Registry.Matching(text).Length > 0;

    /// <summary>Why the step cannot be run; null if it can.</summary>
    public static string? Complaint(ScenarioStep step)
    {
        var takesTable = ReqnrollHost
            .Registry.Matching(step.Text)
            .FirstOrDefault()
            ?.Method.Parameters.Any(parameter => parameter.Type.Name == nameof(Table));
        return takesTable is null ? $"unknown step: {step.Text}\n{Indentation.Add(Vocabulary.Suggest(step.Text), 2)}"
            : takesTable != step.Table is not null
                ? $"this step takes {(step.Table is null ? "a table on the lines below it" : "no table")}: {step.Text}"
            : step.Table?[0].Distinct().Count() < step.Table?[0].Length
                ? "two columns of the table have the same heading."
            : null;
    }

    /// <summary>One step on its own, as from --given or the live bench. Its keyword may be left out. Returns it without one.</summary>
    public string Apply(Station station, string text)
    {
        var step = new ScenarioStep(
            "Given",
            Regex.Replace(text.Trim(), @"^(given|when|then|and|but|\*)\s+", "", RegexOptions.IgnoreCase),
            0
        );
        if (
            (
                text.Length > FeatureReader.LongestLine || text.Trim().Any(char.IsControl)
                    ? "a step is one line of ordinary length."
                    : Complaint(step)
            ) is
            { } complaint
        )
        {
            throw new InputException(complaint);
        }

        if (Run(station, [step]).Error is { } error)
        {
            ExceptionDispatchInfo.Throw(
                error is StepFailedException or ScenarioSkippedException
                    ? new InputException($"{step.Text}\n{error.Message}", error)
                    : error
            );
        }

        return step.Text;
    }

    /// <summary>Stops at the first step that goes wrong, and says how many passed before it.</summary>
    public (int Passed, Exception? Error) Run(Station station, IReadOnlyList<ScenarioStep> steps)
    {
        runner.OnScenarioInitialize(new("", "", [], null), null);
        runner.ScenarioContext.ScenarioContainer.RegisterInstanceAs(station);
        try
        {
            Wait(runner.OnScenarioStartAsync());
            foreach (var (index, step) in steps.Index())
            {
                station.World.Trace.Add(new StepEvent(step.Text));
                Wait(runner.GivenAsync(step.Text, null, ToTable(step.Table)));
                if (runner.ScenarioContext.ScenarioExecutionStatus != ScenarioExecutionStatus.OK)
                {
                    return (
                        index,
                        runner.ScenarioContext.TestError switch
                        {
                            null => new InputException($"unknown step: {step.Text}"),
                            FormatException or OverflowException => new InputException(
                                "a number in this step cannot be read."
                            ),
                            var error => error,
                        }
                    );
                }
            }

            return (steps.Count, null);
        }
        finally
        {
            Wait(runner.OnScenarioEndAsync());
        }
    }

    /// <summary>No binding is async, so Reqnroll's tasks have ended by the time that they are returned.</summary>
    private static void Wait(Task task) => task.GetAwaiter().GetResult();

    private static Table? ToTable(string[][]? rows)
    {
        var table = rows is null ? null : new Table(rows[0]);
        foreach (var row in rows?.Skip(1) ?? [])
        {
            table!.AddRow(row);
        }

        return table;
    }
}
