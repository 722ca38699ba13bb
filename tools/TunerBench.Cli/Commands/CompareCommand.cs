using System.CommandLine;
using System.Text.RegularExpressions;
using TunerBench.Reports.Comparing;
using TunerBench.Reports.Pages;

namespace TunerBench.Cli.Commands;

internal sealed class CompareCommand : BenchCommand
{
    private readonly Argument<string> oldReport,
        newReport;
    private readonly Option<string[]> tolerance;
    private readonly Option<string> markdown;
    private readonly Option<bool> sameTraffic,
        json;

    public CompareCommand()
        : base(
            "compare",
            "Say what changed in behaviour between two reports. Exits with 1 on a regression.",
            "baseline report --tolerance tune-time=25% --markdown changes.md"
        )
    {
        oldReport = Positional<string>("OLD_REPORT", "A folder written by run --report.", ArgumentArity.ExactlyOne);
        newReport = Positional<string>("NEW_REPORT", "Another.", ArgumentArity.ExactlyOne);
        tolerance = Texts(
            "--tolerance",
            "NAME=AMOUNT",
            $"How far a figure may drift, as an amount or a percentage: {string.Join(", ", Metric.All.Select(metric => metric.Name))}."
        );
        sameTraffic = Flag("--same-traffic", "Count any differing frame as a regression.");
        markdown = Text("--markdown", "FILE", "Also write the changes as Markdown, for a pull request.");
        json = Flag("--json", "Print the result as JSON.");
    }

    protected override int Execute()
    {
        var given = Values(tolerance, Metric.WithTolerance);
        var metrics = Metric.All.Select(usual => given.FindLast(metric => metric.Name == usual.Name) ?? usual).ToList();
        var (old, @new) = (StoredRun.InReport(Value(oldReport)), StoredRun.InReport(Value(newReport)));
        var all = old
            .Keys.Union(@new.Keys)
            .Select(name =>
                Comparison.Of(
                    name,
                    old.GetValueOrDefault(name),
                    @new.GetValueOrDefault(name),
                    metrics,
                    Has(sameTraffic)
                )
            )
            .ToList();
        var changed = all.Where(comparison => comparison.Changes.Count > 0)
            .OrderByDescending(comparison => comparison.IsRegression)
            .ToList();
        var regressed = changed.Count(comparison => comparison.IsRegression);
        var summary =
            $"{regressed} regressed, {changed.Count - regressed} changed, {all.Count - changed.Count} the same";
        if (Value(markdown) is { } path)
        {
            OutputFile.Write(
                path,
                string.Join("\n\n", changed.Select(Markdown).Prepend($"## TunerBench: {summary}")) + "\n"
            );
        }

        if (Has(json))
        {
            Terminal.Print(
                System.Text.Json.JsonSerializer.SerializeToNode(
                    new
                    {
                        regressed,
                        same = all.Count - changed.Count,
                        scenarios = changed,
                    },
                    HtmlPage.Json
                )!
            );
        }
        else
        {
            changed.ForEach(Print);
            Terminal.Line(summary, regressed > 0 ? Tone.Bad : Tone.Good);
        }

        return regressed > 0 ? ExitCode.Failed : ExitCode.Ok;
    }

    private static void Print(Comparison comparison)
    {
        Terminal.Line(
            comparison.IsRegression ? Tone.Bad : Tone.Notice,
            comparison.IsRegression ? "REGRESSED" : "changed",
            $"  {comparison.Scenario}"
        );
        Terminal.Table(
            comparison
                .Changes.Select(change => new[] { change.IsRegression ? "!" : "", change.What, change.Old, change.New })
                .Prepend(["", "", "Old", "New"])
        );
        Terminal.Line();
    }

    private static string Markdown(Comparison comparison)
    {
        static string Plain(string text) =>
            Regex.Replace(TextFile.Printable(text.ReplaceLineEndings(" ")), @"[\\`*_\[\]<>|#&~!@:$]", mark =>
                $"&#{(int)mark.Value[0]};"
            );
        var rows = comparison.Changes.Select(change =>
            $"| {(change.IsRegression ? $"**{Plain(change.What)}**" : Plain(change.What))} | {Plain(change.Old)} | {Plain(change.New)} |"
        );
        return string.Join(
            '\n',
            [
                $"### {(comparison.IsRegression ? "Regressed" : "Changed")}: {Plain(comparison.Scenario)}",
                "",
                "| | Old | New |",
                "|---|---|---|",
                .. rows,
            ]
        );
    }
}
