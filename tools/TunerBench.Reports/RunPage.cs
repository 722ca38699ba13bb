using System.IO.Compression;
using System.Text.Json;
using TunerBench.Reports.Pages;
using TunerBench.Running;
using TunerBench.Stations.Rules;

namespace TunerBench.Reports;

/// <summary>
/// A run's index.html. Each scenario's detail is packed by itself and unpacked when it is opened, so that a long run
/// opens at once.
/// </summary>
internal sealed class RunPage(List<string> repeatOptions)
{
    private readonly List<object> scenarios = [];

    public void Add(ScenarioResult result, string trace)
    {
        var scenario = result.Scenario;
        var notChecked =
            result.Outcome == Outcome.Skipped ? 0 : result.Rules.Count(rule => rule.Verdict == Rule.NotChecked);
        scenarios.Add(
            new
            {
                scenario.Name,
                Feature = scenario.File.Title,
                scenario.Place,
                Outcome = result.Verdict,
                result.Message,
                NotChecked = notChecked,
                Detail = Packed(Detail(result, trace)),
            }
        );
    }

    public void Write(string path) => OutputFile.Write(path, HtmlPage.Build("report", new { Scenarios = scenarios }));

    private static byte[] Packed(object detail)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            JsonSerializer.Serialize(gzip, detail, HtmlPage.Json);
        }

        return packed.ToArray();
    }

    /// <summary>The command is there to be pasted, and a file's name may be a stranger's choice.</summary>
    private static string ShellWord(string word)
    {
        var isPlain =
            word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:=,".Contains(letter));
        return isPlain ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    private object Detail(ScenarioResult result, string trace)
    {
        var moments = Moment.All(result.Events, result.Header);
        var arguments = repeatOptions.Prepend(result.Scenario.Place).Select(ShellWord);
        return new
        {
            Steps = result.Scenario.Steps.Select(step => new
            {
                step.Keyword,
                step.Text,
                step.Table,
            }),
            result.StepsPassed,
            result.Warnings,
            Rules = result.Rules.Select(rule => new
            {
                rule.Rule,
                rule.Verdict,
                rule.Detail,
            }),
            Moments = moments.TakeLast(Moment.MostOnAPage),
            LeftOut = Math.Max(0, moments.Count - Moment.MostOnAPage),
            Best = result.Best?.ToJson(),
            Trace = trace,
            Repeat = $"tunerbench run {string.Join(' ', arguments)}",
        };
    }
}
