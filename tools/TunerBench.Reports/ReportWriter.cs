using TunerBench.Running;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Reports;

/// <summary>Writes a run's report. Traces go to disk as they come, and an earlier report stays as it is until the run has ended.</summary>
internal sealed class ReportWriter : IDisposable
{
    public const string TraceFolder = "traces";
    public const string JUnitFile = "junit.xml";

    private readonly string folder;
    private readonly string staging;
    private readonly RunPage page;
    private readonly List<ScenarioResult> results = [];

    public ReportWriter(string folder, List<string> repeatOptions)
    {
        this.folder = OutputFile.Folder(folder);
        staging = OutputFile.Folder(Path.Combine(folder, $".{TraceFolder}.{Environment.ProcessId}.tmp"));
        page = new(repeatOptions);
    }

    public void Add(ScenarioResult result)
    {
        var words = string.Concat(
                result
                    .Scenario.Name.ToLowerInvariant()
                    .Take(60)
                    .Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' ')
            )
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var name = string.Join('-', words.Prepend(Invariant($"{results.Count + 1:00000}"))) + ".jsonl";
        var header = result.Header with
        {
            Scenario = result.Scenario.Name,
            Feature = result.Scenario.File.Title,
            Place = result.Scenario.Place,
            Outcome = result.Verdict,
            Message = result.Message,
        };
        OutputFile.Write(Path.Combine(staging, name), writer =>
        {
            writer.WriteLine(TraceFile.Line(header));
            foreach (
                var happened in result.Events.Concat(result.Rules.Select(rule => rule with { At = result.Simulated }))
            )
            {
                writer.WriteLine(TraceFile.Line(happened));
            }
        });
        page.Add(result, $"{TraceFolder}/{name}");
        results.Add(result with { Events = [] });
    }

    public void Finish()
    {
        var traces = OutputFile.Folder(Path.Combine(folder, TraceFolder));
        // An earlier run's traces would be taken for this one's. Any other file there is the user's.
        foreach (
            var stale in Directory
                .GetFiles(traces, "*.jsonl")
                .Where(path => TraceFile.ReadHeader(File.ReadLines(path).FirstOrDefault() ?? "")?.Outcome is not null)
        )
        {
            File.Delete(stale);
        }

        foreach (var path in Directory.GetFiles(staging))
        {
            File.Move(path, Path.Combine(traces, Path.GetFileName(path)), overwrite: true);
        }

        page.Write(Path.Combine(folder, "index.html"));
        OutputFile.Write(Path.Combine(folder, "messages.ndjson"), writer => CucumberMessages.Write(writer, results));
        OutputFile.Write(Path.Combine(folder, JUnitFile), writer => JUnit.Write(writer, results));
    }

    public void Dispose() => Directory.Delete(staging, recursive: true);
}
