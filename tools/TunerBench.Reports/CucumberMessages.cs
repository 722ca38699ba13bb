using System.Runtime.InteropServices;
using Cucumber.Messages;
using Io.Cucumber.Messages.Types;
using Reqnroll.Formatters.PayloadProcessing;
using TunerBench.Running;

namespace TunerBench.Reports;

/// <summary>A run as Cucumber Messages. The rules' verdict comes after the last step, so it is an after-hook's result.</summary>
internal static class CucumberMessages
{
    private const string Run = "run";
    private const string RulesHook = "rules";

    public static void Write(TextWriter writer, List<ScenarioResult> results)
    {
        foreach (var message in Preamble(results).Concat(Execution(results)))
        {
            writer.WriteLine(NdjsonSerializer.Serialize(message));
        }
    }

    private static IEnumerable<Envelope> Preamble(List<ScenarioResult> results)
    {
        yield return Envelope.Create(
            new Meta(
                typeof(Envelope).Assembly.GetName().Version!.ToString(3),
                new("TunerBench", typeof(CucumberMessages).Assembly.GetName().Version!.ToString(3)),
                new(".NET", $"{Environment.Version}"),
                new(RuntimeInformation.OSDescription, null),
                new($"{RuntimeInformation.ProcessArchitecture}", null),
                null
            )
        );
        foreach (var group in results.GroupBy(result => result.Scenario.File.Name))
        {
            var file = group.First().Scenario.File;
            yield return Envelope.Create(
                new Source(file.Name, file.Text, SourceMediaType.TEXT_X_CUCUMBER_GHERKIN_PLAIN)
            );
            yield return Envelope.Create(file.Document);
            foreach (var result in group)
            {
                yield return Envelope.Create(result.Scenario.Pickle!);
            }
        }

        yield return Envelope.Create(
            new Hook(
                RulesHook,
                "The rules hold, and every planned fault fired",
                new(null, null, null, null),
                null,
                HookType.AFTER_TEST_CASE
            )
        );
    }

    private static IEnumerable<Envelope> Execution(List<ScenarioResult> results)
    {
        var now = TimeProvider
            .System.GetUtcNow()
            .UtcDateTime.AddSeconds(-results.Sum(result => result.Elapsed.TotalSeconds));
        Timestamp Now() => Converters.ToTimestamp(now);
        yield return Envelope.Create(new TestRunStarted(Now(), Run));
        foreach (var result in results)
        {
            var pickle = result.Scenario.Pickle!;
            var (testCase, attempt) = ($"case-{pickle.Id}", $"attempt-{pickle.Id}");
            List<TestStep> steps =
            [
                .. pickle.Steps.Select(step => new TestStep(null, $"step-{step.Id}", step.Id, [], [])),
                new(RulesHook, $"hook-{pickle.Id}", null, null, null),
            ];
            yield return Envelope.Create(new TestCase(testCase, pickle.Id, steps, Run));
            yield return Envelope.Create(new TestCaseStarted(0, attempt, testCase, null, Now()));
            foreach (var (index, step) in steps.Index())
            {
                var stopsHere = index == result.StepsPassed && result.Outcome != Outcome.Passed;
                var status =
                    stopsHere && result.Outcome != Outcome.Skipped ? TestStepResultStatus.FAILED
                    : stopsHere || index > result.StepsPassed ? TestStepResultStatus.SKIPPED
                    : TestStepResultStatus.PASSED;
                yield return Envelope.Create(new TestStepStarted(attempt, step.Id, Now()));
                now += result.Elapsed / steps.Count;
                yield return Envelope.Create(
                    new TestStepFinished(
                        attempt,
                        step.Id,
                        new(
                            Converters.ToDuration(result.Elapsed / steps.Count),
                            stopsHere ? result.Message : null,
                            status,
                            null
                        ),
                        Now()
                    )
                );
            }

            yield return Envelope.Create(new TestCaseFinished(attempt, Now(), false));
        }

        yield return Envelope.Create(
            new TestRunFinished(
                null,
                results.TrueForAll(result => result.Outcome is Outcome.Passed or Outcome.Skipped),
                Now(),
                null,
                Run
            )
        );
    }
}
