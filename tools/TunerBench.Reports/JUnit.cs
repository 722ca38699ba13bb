using System.Xml;
using System.Xml.Linq;
using TunerBench.Running;
using TunerBench.Stations.Rules;

namespace TunerBench.Reports;

internal static class JUnit
{
    public static void Write(TextWriter writer, List<ScenarioResult> results)
    {
        var suites = results
            .GroupBy(result => result.Scenario.File.Name)
            .Select(file => new XElement(
                "testsuite",
                Attribute("name", file.First().Scenario.File.Title),
                Counts([.. file]),
                file.Select(Case)
            ));
        new XDocument(new XElement("testsuites", Attribute("name", "TunerBench"), Counts(results), suites)).Save(
            writer
        );
    }

    private static XAttribute[] Counts(List<ScenarioResult> results) =>
        [
            new("tests", results.Count),
            new("failures", results.Count(result => result.Outcome == Outcome.Failed)),
            new("errors", results.Count(result => result.Outcome == Outcome.BadInput)),
            new("skipped", results.Count(result => result.Outcome == Outcome.Skipped)),
            new("time", Math.Round(results.Sum(result => result.Elapsed.TotalSeconds), 3)),
        ];

    private static XElement Case(ScenarioResult result)
    {
        var (scenario, message) = (result.Scenario, result.Message ?? "");
        var where =
            $"{scenario.File.Name}:{result.StoppedAt?.Line ?? scenario.Line}: {result.StoppedAt?.Text ?? "after the last step"}";
        var verdict = result.Outcome switch
        {
            Outcome.Passed => null,
            Outcome.Skipped => new XElement("skipped", Attribute("message", message)),
            _ => new XElement(
                result.Outcome == Outcome.Failed ? "failure" : "error",
                Attribute("message", message),
                Legal($"{where}\n{message}")
            ),
        };
        var rules = result
            .Rules.Where(rule => rule.Verdict != Rule.Held)
            .Select(rule => $"rule {rule.Rule}: {rule.Verdict}")
            .ToList();
        return new(
            "testcase",
            Attribute("name", scenario.Name),
            Attribute("classname", scenario.File.Title),
            Attribute("file", scenario.File.Name),
            new XAttribute("line", scenario.Line),
            new XAttribute("time", Math.Round(result.Elapsed.TotalSeconds, 3)),
            verdict,
            rules.Count > 0 ? new XElement("system-out", string.Join('\n', rules)) : null
        );
    }

    private static XAttribute Attribute(string name, string value) => new(name, Legal(value));

    /// <summary>XML cannot hold most control characters, even escaped.</summary>
    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD")
        );
}
