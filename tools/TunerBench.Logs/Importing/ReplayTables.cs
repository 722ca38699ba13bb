using TunerBench.Running.Scenarios;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Logs.Importing;

/// <summary>Lays rows out as tables, with each run of repeated polling folded into one.</summary>
internal static class ReplayTables
{
    private const int LongestCycle = 40;
    private const int LongestTable = 500;

    /// <summary>A longer silence says nothing more, and would only use up the limit on simulated time.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(10);

    public static IEnumerable<ScenarioStep> Steps(List<LoggedRow> rows)
    {
        var shapes = rows.ConvertAll(row =>
            $"{row.Role}{Hex.Format(row.Command)}>{Hex.Format(row.Expected)}{row.Pause}"
        );
        var plainFrom = 0;
        for (var at = 0; at <= rows.Count; )
        {
            var (cycle, times) = at < rows.Count ? LongestRun(shapes, at) : (0, 0);
            if (at > plainFrom && (times > 1 || at == rows.Count || at - plainFrom == LongestTable))
            {
                yield return Table(rows, plainFrom, at - plainFrom, 1);
                plainFrom = at;
            }

            if (times > 1)
            {
                yield return Table(rows, at, cycle, times);
                plainFrom = at += cycle * times;
            }
            else
            {
                at++;
            }
        }
    }

    /// <summary>
    /// The cycle that folds away most rows from here; it has to save at least four to be worth a table of its own.
    /// </summary>
    private static (int Cycle, int Times) LongestRun(List<string> shapes, int start)
    {
        var best = (Cycle: 1, Times: 1);
        for (var cycle = 1; cycle <= LongestCycle; cycle++)
        {
            var end = start + cycle;
            while (end < shapes.Count && shapes[end] == shapes[end - cycle])
            {
                end++;
            }

            var times = (end - start) / cycle;
            best =
                cycle * (times - 1) >= 4 && times >= 3 && cycle * times > best.Cycle * best.Times
                    ? (cycle, times)
                    : best;
        }

        return best;
    }

    private static ScenarioStep Table(List<LoggedRow> rows, int start, int cycle, int times)
    {
        double? After(int index) =>
            index > 0 && rows[index].Time - rows[index - 1].Time is { } pause
                ? Math.Clamp(pause.TotalMilliseconds, 0, LongestPause.TotalMilliseconds)
                : null;
        var cells = Enumerable
            .Range(start, cycle)
            .Select(index =>
                new[]
                {
                    Enumerable.Range(0, times).Average(round => After(index + (round * cycle))) is { } mean
                        ? Duration.Ms(Math.Round(mean)).Text()
                        : "",
                    rows[index].Role.Name(),
                    Hex.Format(rows[index].Command),
                    rows[index].Pause is { } gap ? Duration.Ms(Math.Ceiling(gap.TotalMilliseconds)).Text() : "",
                    Hex.Format(rows[index].Expected),
                    rows[index].Meaning,
                }
            )
            .ToList();
        string[] headings = ["after", "to", "send", "gap", "expect", "meaning"];
        var kept = Enumerable
            .Range(0, headings.Length)
            .Where(column =>
                headings[column] is "send" or "expect" || cells.Exists(row => row[column] is not ("" or "radio"))
            )
            .ToList();
        return new(
            "When",
            times == 1 ? "this traffic is replayed" : $"this traffic is replayed {times} times",
            0,
            [.. cells.Prepend(headings).Select(row => kept.Select(column => row[column]).ToArray())]
        );
    }
}
