using System.Text.RegularExpressions;
using Gherkin;
using Gherkin.CucumberMessages;
using Gherkin.CucumberMessages.Pickles;
using Io.Cucumber.Messages.Types;
using GherkinScenario = Io.Cucumber.Messages.Types.Scenario;

namespace TunerBench.Running.Features;

/// <summary>
/// Reads a feature file into scenarios. Gherkin takes a line that it does not know for a description, and runs an
/// empty scenario happily; both would pass without testing anything, so both are errors here.
/// </summary>
internal sealed partial class FeatureReader(IIdGenerator ids)
{
    public const int MostMegabytes = 8;
    public const int LongestLine = 20_000;
    public const int MostScenarios = 20_000;

    private static readonly string[] Headings =
    [
        "Feature",
        "Background",
        "Rule",
        "Scenario Outline",
        "Scenario Template",
        "Scenario",
        "Examples",
        "Scenarios",
        "Example",
    ];

    public List<Scenario> Read(string path, string name) => Parse(path, name, TextFile.Read(path, MostMegabytes));

    public List<Scenario> Parse(string path, string name, string text)
    {
        var lines = text.Split('\n');
        if (Array.FindIndex(lines, line => line.Length > LongestLine) is >= 0 and var tooLong)
        {
            throw new InputException(
                $"{name}:{tooLong + 1}: the line is longer than the limit of {LongestLine} characters."
            );
        }

        var file = new FeatureFile(
            path,
            name,
            text = string.Join('\n', WithProperCase(lines)),
            ParseDocument(name, text)
        );
        var children = file.Document.Feature?.Children ?? [];
        var ruleChildren = children.SelectMany(child => child.Rule?.Children ?? []).ToList();
        var declared = children
            .Select(child => child.Scenario)
            .Concat(ruleChildren.Select(child => child.Scenario))
            .OfType<GherkinScenario>()
            .ToList();
        var backgrounds = children
            .Select(child => child.Background)
            .Concat(ruleChildren.Select(child => child.Background))
            .OfType<Background>()
            .ToList();
        Check(file, declared, backgrounds);

        var steps = declared
            .SelectMany(scenario => scenario.Steps)
            .Concat(backgrounds.SelectMany(background => background.Steps))
            .ToDictionary(step => step.Id);
        var rows = declared
            .SelectMany(scenario => scenario.Examples)
            .SelectMany(examples => examples.TableBody)
            .ToDictionary(row => row.Id);
        var outlines = declared.ToDictionary(scenario => scenario.Id);
        return
        [
            .. new PickleCompiler(ids)
                .Compile(file.Document)
                .Select(pickle =>
                    ToScenario(
                        file,
                        pickle,
                        outlines[pickle.AstNodeIds[0]],
                        pickle.AstNodeIds is [_, var row] ? rows[row] : null,
                        steps
                    )
                ),
        ];
    }

    private static Scenario ToScenario(
        FeatureFile file,
        Pickle pickle,
        GherkinScenario declared,
        TableRow? row,
        Dictionary<string, Step> steps
    )
    {
        ScenarioStep ToStep(PickleStep step) =>
            new(
                steps[step.AstNodeIds[0]].Keyword.Trim(),
                step.Text.Trim(),
                (int)steps[step.AstNodeIds[0]].Location.Line,
                step.Argument?.DataTable?.Rows.Select(cells => cells.Cells.Select(cell => cell.Value).ToArray())
                    .ToArray()
            )
            {
                IsCheck = step.Type == PickleStepType.OUTCOME,
                IsSetUp = step.Type == PickleStepType.CONTEXT,
            };
        var name =
            row is not null && pickle.Name == declared.Name
                ? $"{pickle.Name} ({string.Join(", ", row.Cells.Select(cell => cell.Value))})"
                : pickle.Name;
        return new(
            file,
            name,
            (int)(row?.Location ?? declared.Location).Line,
            [.. pickle.Tags.Select(tag => tag.Name)],
            [.. pickle.Steps.Select(ToStep)],
            pickle
        )
        {
            DeclaredAt = (int)declared.Location.Line,
        };
    }

    private static void Check(FeatureFile file, List<GherkinScenario> declared, List<Background> backgrounds)
    {
        InputException Error(Location place, string cause) => new($"{file.Name}:{place.Line}: {cause}");
        if (
            declared.Sum(scenario => Math.Max(1, scenario.Examples.Sum(examples => examples.TableBody.Count)))
            > MostScenarios
        )
        {
            throw new InputException(
                $"{file.Name}: more than the limit of {MostScenarios} scenarios and outline rows. Split the file."
            );
        }

        var descriptions = declared
            .Select(scenario => (scenario.Location, scenario.Description))
            .Concat(backgrounds.Select(background => (background.Location, background.Description)))
            .Concat(
                file.Document.Feature is { } feature
                    ? feature
                        .Children.Select(child => child.Rule)
                        .OfType<Rule>()
                        .Select(rule => (rule.Location, rule.Description))
                        .Append((feature.Location, feature.Description))
                    : []
            );
        foreach (var (place, description) in descriptions)
        {
            foreach (var line in description.Split('\n', StringSplitOptions.TrimEntries))
            {
                if (line.Split(' ', 2) is [_, var rest] && StepRunner.IsKnown(rest))
                {
                    var number =
                        Array.FindIndex(file.Text.Split('\n'), (int)place.Line, other => other.Trim() == line) + 1;
                    throw Error(
                        new(number, 1),
                        $"'{line}' would be taken for a description, and never run. A step begins with Given, When, Then, And or But, under a 'Scenario:' line."
                    );
                }
            }
        }

        foreach (var scenario in declared)
        {
            if (scenario.Steps.Count == 0 || scenario.Examples.Exists(examples => examples.TableBody.Count == 0))
            {
                throw Error(
                    scenario.Location,
                    scenario.Steps.Count == 0
                        ? "the scenario has no steps."
                        : "the examples have no rows under their heading."
                );
            }

            if (scenario.Steps.Find(step => step.DocString is not null) is { } quoted)
            {
                throw Error(quoted.Location, "no step takes a doc string. Make it a comment with #.");
            }
        }
    }

    /// <summary>English keywords in another letter case are still keywords.</summary>
    private static IEnumerable<string> WithProperCase(string[] lines)
    {
        var takesSteps = false;
        foreach (var line in lines)
        {
            var match = Keyword().Match(line);
            var word = match.Groups["word"].Value;
            var heading = match.Groups["colon"].Success
                ? Array.Find(Headings, known => known.Equals(word, StringComparison.OrdinalIgnoreCase))
                : null;
            takesSteps = heading is null ? takesSteps : heading is not ("Feature" or "Rule");
            var isStep =
                match.Success
                && !match.Groups["colon"].Success
                && takesSteps
                && (char.IsUpper(word[0]) || StepRunner.IsKnown(line[match.Length..].Trim()));
            yield return heading is not null ? $"{match.Groups["indent"]}{heading}:{line[match.Length..]}"
            : isStep
                ? $"{match.Groups["indent"]}{char.ToUpperInvariant(word[0])}{word[1..].ToLowerInvariant()} {line[match.Length..]}"
            : line;
        }
    }

    [GeneratedRegex(
        @"^(?<indent>\s*)(?:(?<word>[a-z]+(?: outline| template)?)\s*(?<colon>:)|(?<word>given|when|then|and|but)\s)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Keyword();

    private GherkinDocument ParseDocument(string name, string text)
    {
        try
        {
            return new AstMessagesConverter(ids).ConvertGherkinDocumentToEventArgs(
                new Parser().Parse(new StringReader(text)),
                name
            );
        }
        catch (ParserException error)
        {
            var first = (error as CompositeParserException)?.Errors.First() ?? error;
            var line = text.Split('\n').ElementAtOrDefault((first.Location?.Line ?? 0) - 1)?.Trim() ?? "";
            var cause =
                first is UnexpectedTokenException
                    ? $"Gherkin does not expect '{line[..Math.Min(line.Length, 100)]}' here. A file begins with 'Feature:', a scenario with 'Scenario:', and a step with Given, When, Then, And or But."
                    : first.Message[(first.Message.IndexOf(' ') + 1)..];
            throw new InputException($"{name}:{first.Location?.Line}: {cause}", error);
        }
    }
}
