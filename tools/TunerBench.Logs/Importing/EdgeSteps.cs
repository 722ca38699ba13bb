using TunerBench.Running.Scenarios;
using TunerBench.Simulators.Protocols;

namespace TunerBench.Logs.Importing;

/// <summary>Steps for a capture of START and KEY. It shows no RF, so KEY is given as it was logged.</summary>
internal static class EdgeSteps
{
    private const double LongestWaitMs = 600_000;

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
                var at = start + Rounded(edge.Start - start);
                if (at > now)
                {
                    yield return ScenarioStep.When($"{Rounded(at - now).Text()} pass");
                }

                now = at;
                yield return StepOf(edge);
            }
        }
    }

    private static ScenarioStep StepOf(Frame edge)
    {
        var level = edge.Meaning.Split(' ')[1];
        if (edge.Kind != FrameKind.Command)
        {
            return ScenarioStep.Then($"KEY is {level} within 1 ms");
        }

        return ScenarioStep.When(level == "asserted" ? "the bench asserts START" : "the bench releases START");
    }

    private static TimeSpan Rounded(TimeSpan? time) =>
        Duration.Ms(Math.Clamp(Math.Round(time?.TotalMilliseconds ?? 0), 0, LongestWaitMs));
}
