using Gherkin.CucumberMessages;
using TunerBench.Running.Features;
using TunerBench.Running.Scenarios;

namespace TunerBench.Benchmarks;

internal static class Measure
{
    public static Scenario Scenario(params string[] steps) =>
        new FeatureReader(new IncrementingIdGenerator()).Parse(
            "benchmark",
            "benchmark",
            $"Feature:\nScenario:\n{string.Concat(steps.Where(step => step.Length > 0).Select(step => $"* {step}\n"))}"
        )[0];

    public static double Percentile(this IEnumerable<double> values, double percent)
    {
        var sorted = values.Order().ToList();
        return sorted[Math.Max(0, (int)Math.Ceiling(sorted.Count * percent / 100) - 1)];
    }

    public static void Heading(params string[] columns)
    {
        Row([.. columns]);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
