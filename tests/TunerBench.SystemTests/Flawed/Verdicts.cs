using System.Text.RegularExpressions;

namespace TunerBench.SystemTests.Flawed;

internal static class Verdicts
{
    public static IEnumerable<string> BrokenIn(Ended run) =>
        Regex.Matches(run.Output, "the rule \"([a-z-]+)\" is broken").Select(match => match.Groups[1].Value).Distinct();
}
