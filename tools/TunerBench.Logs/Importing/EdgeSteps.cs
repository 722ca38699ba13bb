using TunerBench.Running.Scenarios;
using TunerBench.Simulators.Protocols;

namespace TunerBench.Logs.Importing;

/// <summary>Steps for a capture of START and KEY. It shows no RF, so KEY is given as it was logged.</summary>
internal static class EdgeSteps
{
    public static string Fault(int place, Exchange exchange)
    {
        var times = exchange.Answers.Select(edge => Rounded(edge.Start - exchange.Command!.Frame.Start).Text());
        return $"KEY answers START number {place} with edges at \"{string.Join(", ", times)}\"";
    }

    public static IEnumerable<ScenarioStep> Replay(List<Exchange> exchanges)
    {
        var now = exchanges.FirstOrDefault()?.Command!.Frame.Start;
        foreach (var exchange in exchanges)
        {
            var start = exchange.Command!.Frame.Start;
            foreach (var edge in exchange.Entries.Select(entry => entry.Frame))
            {
                var (at, words) = (start + Rounded(edge.Start - start), edge.Meaning.Split(' '));
                if (at > now)
                {
                    yield return new("When", $"{Rounded(at - now).Text()} pass", 0);
                }

                now = at;
                yield return edge.Kind == FrameKind.Command
                    ? new("When", $"the bench {(words[1] == "asserted" ? "asserts" : "releases")} START", 0)
                    : new("Then", $"KEY is {words[1]} within 1 ms", 0) { IsCheck = true };
            }
        }
    }

    private static TimeSpan Rounded(TimeSpan? time) =>
        Duration.Ms(Math.Clamp(Math.Round(time?.TotalMilliseconds ?? 0), 0, 600_000));
}
