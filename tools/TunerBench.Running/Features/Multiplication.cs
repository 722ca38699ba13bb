using Io.Cucumber.Messages.Types;
using TunerBench.Running.Scenarios;
using Scenario = Io.Cucumber.Messages.Types.Scenario;

namespace TunerBench.Running.Features;

/// <summary>
/// Works out how much a file grows when each outline row, background and tag is copied into its scenarios, without
/// making the copies.
/// </summary>
internal sealed class Multiplication(FeatureFile file)
{
    public const int MostPieces = 400_000;
    public const int MostMegabytes = 16;

    /// <summary>Gherkin tries every column on every piece.</summary>
    private const long MostSubstitutions = 20_000_000;

    private long pieces;
    private long letters;
    private long substitutions;

    public void Check()
    {
        if (file.Document.Feature is not { } feature)
        {
            return;
        }

        var inherited = Inherited(feature.Tags, feature.Children.Select(child => child.Background), default);
        feature.Children.ForEach(child => Add(child.Scenario, inherited));
        foreach (var rule in feature.Children.Select(child => child.Rule).OfType<Rule>())
        {
            var underRule = Inherited(rule.Tags, rule.Children.Select(child => child.Background), inherited);
            rule.Children.ForEach(child => Add(child.Scenario, underRule));
        }
    }

    private static (long Pieces, long Letters) Inherited(
        List<Tag> tags,
        IEnumerable<Background?> backgrounds,
        (long Pieces, long Letters) outer
    )
    {
        var texts = backgrounds.SelectMany(background => TextsOf(background?.Steps ?? [])).ToList();
        return (outer.Pieces + tags.Count + texts.Count, outer.Letters + texts.Sum(text => (long)text.Length));
    }

    private static IEnumerable<string> TextsOf(List<Step> steps) =>
        steps.SelectMany(step =>
            (step.DataTable?.Rows ?? []).SelectMany(row => row.Cells).Select(cell => cell.Value).Append(step.Text)
        );

    private void Add(Scenario? scenario, (long Pieces, long Letters) inherited)
    {
        if (scenario is null)
        {
            return;
        }

        if (scenario.Examples.Count == 0)
        {
            Count(scenario, inherited.Pieces, inherited.Letters);
            return;
        }

        List<string> texts = [scenario.Name, .. TextsOf(scenario.Steps)];
        var whole = string.Join('\n', texts);
        foreach (var examples in scenario.Examples)
        {
            var rows = examples.TableBody.Count;
            var columns = examples.TableHeader.Cells;
            var ownPieces = texts.Count + scenario.Tags.Count + examples.Tags.Count;
            substitutions += (long)rows * columns.Count * (texts.Count + (whole.Length / 100));
            Count(scenario, rows * (inherited.Pieces + ownPieces), rows * (inherited.Letters + whole.Length));
            examples.TableBody.ForEach(row => RefuseNesting(row, columns));
            foreach (var (index, column) in columns.Index())
            {
                long uses = whole.AsSpan().Count($"<{column.Value}>");
                Count(scenario, 0, uses * examples.TableBody.Sum(row => (long)row.Cells[index].Value.Length));
            }
        }
    }

    /// <summary>
    /// Gherkin fills in column after column, so cells that name later columns twice would double at each.
    /// </summary>
    private void RefuseNesting(TableRow row, List<TableCell> columns)
    {
        var nested = row.Cells.Index().Where(cell => cell.Item.Value.Contains('<'));
        var uses = nested.Sum(cell =>
            columns.Skip(cell.Index + 1).Sum(column => cell.Item.Value.AsSpan().Count($"<{column.Value}>"))
        );
        if (uses > 4)
        {
            throw new InputException(
                $"{file.Name}:{row.Location.Line}: the row's cells name other columns more than 4 times."
            );
        }
    }

    private void Count(Scenario scenario, long morePieces, long moreLetters)
    {
        pieces += morePieces;
        letters += moreLetters;
        if (pieces > MostPieces || letters > MostMegabytes << 20 || substitutions > MostSubstitutions)
        {
            throw new InputException(
                $"{file.Name}:{scenario.Location.Line}: with its outlines and backgrounds multiplied out, the file is "
                    + $"past the limit of {MostPieces} steps, cells and tags, or of {MostMegabytes} MB. Split it."
            );
        }
    }
}
