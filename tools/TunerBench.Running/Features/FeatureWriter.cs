using System.Text;

namespace TunerBench.Running.Features;

/// <summary>Writes one scenario as a feature file. Every text is put on one line, so none can become a step.</summary>
internal static class FeatureWriter
{
    /// <summary>A step whose keyword is # is a comment.</summary>
    public static string Write(
        string feature,
        string scenario,
        IEnumerable<string> notes,
        IEnumerable<ScenarioStep> steps
    )
    {
        var text = new StringBuilder();
        text.AppendJoin("", notes.Select(note => $"# {OneLine(note)}\n"))
            .Append(CultureInfo.InvariantCulture, $"Feature: {OneLine(feature)}\n\n  Scenario: {OneLine(scenario)}\n");
        string? last = null;
        foreach (var step in steps)
        {
            var keyword =
                step.Keyword == "#" ? "#"
                : step.IsSetUp ? "Given"
                : step.IsCheck ? "Then"
                : "When";
            text.Append(
                CultureInfo.InvariantCulture,
                $"    {(keyword == last ? "And" : keyword)} {OneLine(step.Text)}\n"
            );
            last = keyword == "#" ? last : keyword;
            foreach (var row in step.Table ?? [])
            {
                var cells = row.Select(
                    (cell, column) =>
                        OneLine(cell)
                            .Replace("\\", "\\\\", StringComparison.Ordinal)
                            .Replace("|", "\\|", StringComparison.Ordinal)
                            .PadRight(step.Table!.Max(other => other[column].Length))
                );
                text.Append(CultureInfo.InvariantCulture, $"      | {string.Join(" | ", cells)} |\n");
            }
        }

        return text.ToString();
    }

    private static string OneLine(string text) => TextFile.Printable(text.ReplaceLineEndings(" "));
}
