using System.Xml.Linq;
using Io.Cucumber.Messages.Types;
using Reqnroll.Formatters.PayloadProcessing;
using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Reports;

public sealed class ReportTests : IDisposable
{
    public const string Markup = "</script><img src=x onerror=\"document.title='run'\"> & ]]>";

    public const string Feature = $"""
        Feature: Mixed
          Background:
            Given an IC-7300 on 7.1 MHz
            And a relay12 tuner
            And an antenna of 120-j80 ohms
          Scenario: Passes
            When the station tunes
          Scenario: Fails at a step {Markup}
            Given the reply to the first command "1C 00 01" is lost
            When the station tunes
            Then the radio is in CW
            And the radio is receiving
          Scenario: Fails after its steps
            Given the radio misses the first command "1C 00 00"
          @ignore
          Scenario: Skipped
            When the station tunes
        """;

    private readonly Scratch scratch = new();

    public ReportTests() =>
        Tool.Run(
                "run",
                scratch.Write("mixed.feature", Feature.Replace("Passes", "Passes \u0007")),
                "--report",
                scratch["report"]
            )
            .ShouldExitWith(1);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void JUnit_counts_and_names_every_scenario()
    {
        var root = XDocument.Load(scratch["report/junit.xml"]).Root;
        ((int)root.Attribute("tests"), (int)root.Attribute("failures"), (int)root.Attribute("skipped"))
            .Should()
            .Be((4, 2, 1));
        root.Descendants("failure")
            .Select(failure => (string)failure.Parent.Attribute("name"))
            .Should()
            .Equal($"Fails at a step {Markup}", "Fails after its steps");
    }

    [SkippableFact]
    public async Task Cucumbers_own_reader_and_formatter_take_the_messages()
    {
        var messages = File.ReadLines(scratch["report/messages.ndjson"]).Select(NdjsonSerializer.Deserialize).ToList();
        var statuses = messages
            .Select(message => message.TestStepFinished)
            .Where(step => step is not null)
            .GroupBy(step => step.TestCaseStartedId)
            .Select(steps => string.Concat(steps.Select(step => $"{step.TestStepResult.Status}"[0])));
        statuses.Should().Equal("PPPPP", "PPPPPFSS", "PPPPF", "SSSSS");
        messages
            .SelectMany(message => message.TestCase?.TestSteps ?? [])
            .Select(step => step.PickleStepId)
            .OfType<string>()
            .Should()
            .Equal(messages.SelectMany(message => message.Pickle?.Steps ?? []).Select(step => step.Id));
        messages[^1].TestRunFinished.Success.Should().BeFalse();

        await using (
            var formatter = new Cucumber.HtmlFormatter.MessagesToHtmlWriter(
                File.Create(scratch["cucumber.html"]),
                (StreamWriter writer, Envelope message) => writer.WriteAsync(NdjsonSerializer.Serialize(message))
            )
        )
        {
            foreach (var message in messages)
            {
                await formatter.WriteAsync(message);
            }
        }

        await using var browser = await Browser.OpenAsync(new Uri(scratch["cucumber.html"]).AbsoluteUri);
        await browser.AwaitTextAsync("#content", "(1 / 4)");
    }

    [Fact]
    public void A_new_run_replaces_the_old_traces_and_leaves_other_files()
    {
        scratch.Write("report/traces/notes.jsonl", "mine");
        Tool.Run("run", scratch.Feature("Given an IC-7300"), "--report", scratch["report"]).ShouldExitWith(0);
        Directory
            .GetFiles(scratch["report"], "*", SearchOption.AllDirectories)
            .Select(Path.GetFileName)
            .Should()
            .BeEquivalentTo("index.html", "junit.xml", "messages.ndjson", "00001-test.jsonl", "notes.jsonl");
    }
}
