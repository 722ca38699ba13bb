using System.Runtime.ExceptionServices;
using System.Text.RegularExpressions;
using Reqnroll;
using Reqnroll.Bindings.Reflection;
using TunerBench.Running.Scenarios;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Failures;
using TunerBench.Steps;
using TunerBench.Steps.Stations;

namespace TunerBench.Running.Hosting;

/// <summary>
/// Runs steps on a station through the same Reqnroll bindings that 'dotnet test' uses. One for each thread.
/// </summary>
internal sealed class StepRunner
{
    private readonly ITestRunner runner = ReqnrollHost.NewRunner();

    public StepRunner() =>
        Wait(runner.OnFeatureStartAsync(new(CultureInfo.GetCultureInfo("en-US"), "", "TunerBench", "")));

    /// <summary>Lets Reqnroll find its bindings while the files are being read.</summary>
    public static void WarmUp() => Task.Run(() => ReqnrollHost.Registry);

    public static bool IsKnown(string text) => ReqnrollHost.Registry.Matching(text).Length > 0;

    public static bool StartsTune(string text) =>
        ReqnrollHost.Registry.Matching(text) is [{ Method: RuntimeBindingMethod binding }, ..]
        && binding.MethodInfo.IsDefined(typeof(StartsTuneAttribute), inherit: false);

    /// <summary>Why the step cannot be run; null if it can.</summary>
    public static string? Complaint(ScenarioStep step)
    {
        if (ReqnrollHost.Registry.Matching(step.Text) is not [var binding, ..])
        {
            return $"unknown step: {step.Text}\n{Indentation.Add(Vocabulary.Suggest(step.Text), 2)}";
        }

        var takesTable = binding.Method.Parameters.Any(parameter => parameter.Type.Name == nameof(Table));
        return step.Table switch
        {
            null when takesTable => $"this step takes a table on the lines below it: {step.Text}",
            not null when !takesTable => $"this step takes no table: {step.Text}",
            [var headings, ..] when headings.Distinct().Count() < headings.Length =>
                "two columns of the table have the same heading.",
            _ => null,
        };
    }

    /// <summary>
    /// One step on its own, as from --given or the live bench. Its keyword may be left out. Returns it without one.
    /// </summary>
    public string Apply(Station station, string text)
    {
        var step = Single(text);
        var (_, error) = Run(station, [step]);
        if (error is StepFailedException or ScenarioSkippedException)
        {
            throw new InputException($"{step.Text}\n{error.Message}", error);
        }

        if (error is not null)
        {
            ExceptionDispatchInfo.Throw(error);
        }

        return step.Text;
    }

    /// <summary>A step from the command line, checked and without its keyword.</summary>
    public static string SetUpText(string text) => Single(text).Text;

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
                station.IsChecking = step.IsCheck;
                if (Prepare(station, step) is { } failure)
                {
                    return (index, failure);
                }

                station.World.Trace.Add(new StepEvent(step.Text));
                Wait(runner.GivenAsync(step.Text, null, ToTable(step.Table)));
                if (runner.ScenarioContext.ScenarioExecutionStatus != ScenarioExecutionStatus.OK)
                {
                    return (index, ErrorOf(step));
                }
            }

            return (steps.Count, null);
        }
        finally
        {
            Wait(runner.OnScenarioEndAsync());
        }
    }

    /// <summary>Returns what went wrong as the subject booted, if anything did.</summary>
    private static Exception? Prepare(Station station, ScenarioStep step)
    {
        if (!step.IsCheck)
        {
            station.Printout.NoteAction();
            station.TunerPrintout.NoteAction();
        }

        try
        {
            if (!step.IsSetUp)
            {
                station.Tunes.AwaitSubject();
            }

            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    private static ScenarioStep Single(string text)
    {
        if (text.Length > ScenarioStep.LongestLine || text.Trim().Any(char.IsControl))
        {
            throw new InputException("a step is one line of ordinary length.");
        }

        var words = Regex
            .Match(text.Trim(), @"^(?:(given|when|then|and|but|\*)\s+)?(.*)", RegexOptions.IgnoreCase)
            .Groups;
        var step = Names.Same(words[1].Value, "then")
            ? ScenarioStep.Then(words[2].Value)
            : ScenarioStep.Given(words[2].Value);
        if (Complaint(step) is { } complaint)
        {
            throw new InputException(complaint);
        }

        return step;
    }

    /// <summary>No binding is async, so Reqnroll's tasks have ended by the time that they are returned.</summary>
    private static void Wait(Task task) => task.GetAwaiter().GetResult();

    private static Table? ToTable(string[][]? rows)
    {
        if (rows is null)
        {
            return null;
        }

        var table = new Table(rows[0]);
        foreach (var row in rows.Skip(1))
        {
            table.AddRow(row);
        }

        return table;
    }

    private Exception ErrorOf(ScenarioStep step) =>
        runner.ScenarioContext.TestError switch
        {
            null => new InputException($"unknown step: {step.Text}"),
            FormatException or OverflowException => new InputException("a number in this step cannot be read."),
            var error => error,
        };
}
