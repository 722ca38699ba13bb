using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Kinds;
using TunerBench.Stations.Rules;

namespace TunerBench.Reports.Comparing;

internal sealed record Change(string What, string Old, string New, bool IsRegression);

/// <summary>What differs between two runs of a scenario.</summary>
internal sealed record Comparison(string Scenario, List<Change> Changes)
{
    public bool IsRegression => Changes.Exists(change => change.IsRegression);

    /// <summary>A scenario that is no longer run has regressed: losing a check must not look like passing it.</summary>
    public static Comparison Of(
        string name,
        StoredRun? old,
        StoredRun? @new,
        IEnumerable<Metric> metrics,
        bool trafficMustMatch
    )
    {
        var (was, @is) = (old?.Header.Outcome ?? "not run", @new?.Header.Outcome ?? "not run");
        List<Change> changes = [];
        if (was != @is || old?.Header.Message != @new?.Header.Message)
        {
            var isWorse = was != @is && @is != "passed" && (was is "passed" or "failed" || @is == "failed");
            changes.Add(new("verdict", Verdict(was, old), Verdict(@is, @new), isWorse));
        }

        if (old is null || @new is null || was == "skipped" || @is == "skipped")
        {
            return new(name, changes);
        }

        var (before, after) = (old.ReadEvents(), @new.ReadEvents());
        var (oldFrames, newFrames) = (Traffic(before, old.Header), Traffic(after, @new.Header));
        changes.AddRange(
            old.Header.Seed == @new.Header.Seed ? [] : [new("seed", $"{old.Header.Seed}", $"{@new.Header.Seed}", false)]
        );
        changes.AddRange(RuleChanges(before, after));
        changes.AddRange(FirstDifference(oldFrames, newFrames, trafficMustMatch));
        foreach (var metric in metrics)
        {
            if (
                (metric.Measure(before, oldFrames), metric.Measure(after, newFrames)) is ({ } from, { } to)
                && metric.HasDrifted(from, to)
            )
            {
                changes.Add(new(metric.Name, metric.Text(from), metric.Text(to), to > from));
            }
        }

        return new(name, changes);
    }

    private static string Verdict(string outcome, StoredRun? run) =>
        run?.Header.Message is { } message ? $"{outcome}: {message.ReplaceLineEndings("; ")}" : outcome;

    private static List<Frame> Traffic(List<TraceEvent> events, TraceHeader header) =>
        [
            .. TrafficReader
                .ReadAll(events, role => Catalog.ProtocolOf(header, role))
                .Where(frame => frame.Kind != FrameKind.Echo),
        ];

    private static IEnumerable<Change> RuleChanges(List<TraceEvent> before, List<TraceEvent> after)
    {
        static IEnumerable<RuleEvent> Final(List<TraceEvent> events) =>
            events.OfType<RuleEvent>().GroupBy(rule => rule.Rule).Select(verdicts => verdicts.Last());
        return from old in Final(before)
            join @new in Final(after) on old.Rule equals @new.Rule
            where old.Verdict != @new.Verdict
            select new Change(
                $"rule {old.Rule}",
                old.Verdict,
                @new.Verdict,
                old.Verdict == Rule.Held || @new.Verdict == Rule.Broken
            );
    }

    /// <summary>The first frame that differs, after the command that it belongs to.</summary>
    private static IEnumerable<Change> FirstDifference(List<Frame> old, List<Frame> @new, bool isRegression)
    {
        static string Words(Frame? frame) => frame is null ? "nothing" : $"{Hex.Format(frame.Bytes)} ({frame.Meaning})";
        var same = old.Zip(@new)
            .TakeWhile(pair => pair.First.Wire == pair.Second.Wire && pair.First.Bytes.SequenceEqual(pair.Second.Bytes))
            .Count();
        var (was, @is) = (old.ElementAtOrDefault(same), @new.ElementAtOrDefault(same));
        if ((was ?? @is) is not { } differing)
        {
            yield break;
        }

        if (
            differing.Kind != FrameKind.Command
            && old.Take(same).LastOrDefault(frame => frame.Kind == FrameKind.Command && frame.Wire == differing.Wire)
                is { } command
        )
        {
            yield return new($"to the {command.Wire.Name()}", Words(command), "the same", false);
        }

        yield return new($"frame {same + 1} differs", Words(was), Words(@is), isRegression);
    }
}
