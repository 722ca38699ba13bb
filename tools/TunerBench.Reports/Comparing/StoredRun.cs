using TunerBench.Simulators.Tracing;

namespace TunerBench.Reports.Comparing;

/// <summary>A scenario's trace in a report. Its events are read when asked for, so that two long runs need not fit in memory.</summary>
internal sealed record StoredRun(string Path, TraceHeader Header)
{
    /// <summary>By feature and scenario name, since paths and line numbers move between runs.</summary>
    public static OrderedDictionary<string, StoredRun> InReport(string folder)
    {
        var traces = System.IO.Path.Combine(folder, ReportWriter.TraceFolder);
        var runs = new OrderedDictionary<string, StoredRun>();
        foreach (
            var path in Directory.Exists(traces)
                ? Directory.GetFiles(traces, "*.jsonl").Order(StringComparer.Ordinal).ToArray()
                : []
        )
        {
            var header = TraceFile.ReadHeader(File.ReadLines(path).FirstOrDefault() ?? "");
            var name = header?.Outcome is null
                ? throw new InputException($"{path}:1: this is not a trace from 'tunerbench run --report'.")
                : $"{header.Feature}: {header.Scenario}";
            runs.Add(
                Enumerable
                    .Range(1, runs.Count + 1)
                    .Select(twin => twin == 1 ? name : $"{name} ({twin})")
                    .First(key => !runs.ContainsKey(key)),
                new(path, header)
            );
        }

        return runs.Count > 0
            ? runs
            : throw new InputException(
                $"{folder} is not a report: it has no {ReportWriter.TraceFolder}/*.jsonl. Make one with: tunerbench run --report {folder}"
            );
    }

    public List<TraceEvent> ReadEvents()
    {
        List<TraceEvent> events =
        [
            .. File.ReadLines(Path)
                .Index()
                .Skip(1)
                .Where(line => line.Item.Length > 0)
                .Select(line =>
                    TraceFile.ReadEvent(line.Item)
                    ?? throw new InputException(
                        $"{Path}:{line.Index + 1}: the line is damaged, so the comparison could not be trusted."
                    )
                ),
        ];
        return events.LastOrDefault() is RuleEvent || Header.Outcome == "skipped"
            ? events
            : throw new InputException($"{Path}: the trace is cut short, so the comparison could not be trusted.");
    }
}
