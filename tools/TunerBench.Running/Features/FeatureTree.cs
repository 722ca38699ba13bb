using Io.Cucumber.Messages.Types;
using TunerBench.Running.Scenarios;
using Scenario = Io.Cucumber.Messages.Types.Scenario;

namespace TunerBench.Running.Features;

/// <summary>The parts of a parsed feature by their ids, whether or not they stand under a Rule.</summary>
internal sealed class FeatureTree
{
    public FeatureTree(FeatureFile file)
    {
        var feature = file.Document.Feature;
        var children = feature?.Children ?? [];
        var rules = children.Select(child => child.Rule).OfType<Rule>().ToList();
        var underRules = rules.SelectMany(rule => rule.Children).ToList();
        var scenarios = children
            .Select(child => child.Scenario)
            .Concat(underRules.Select(child => child.Scenario))
            .OfType<Scenario>()
            .ToList();
        var backgrounds = children
            .Select(child => child.Background)
            .Concat(underRules.Select(child => child.Background))
            .OfType<Background>()
            .ToList();

        Scenarios = scenarios.ToDictionary(scenario => scenario.Id);
        Rows = scenarios
            .SelectMany(scenario => scenario.Examples)
            .SelectMany(examples => examples.TableBody)
            .ToDictionary(row => row.Id);
        Steps = scenarios
            .SelectMany(scenario => scenario.Steps)
            .Concat(backgrounds.SelectMany(background => background.Steps))
            .ToDictionary(step => step.Id);
        Descriptions =
        [
            .. scenarios.Select(scenario => (scenario.Location, scenario.Description)),
            .. backgrounds.Select(background => (background.Location, background.Description)),
            .. rules.Select(rule => (rule.Location, rule.Description)),
        ];
        if (feature is not null)
        {
            Descriptions.Add((feature.Location, feature.Description));
        }
    }

    public Dictionary<string, Scenario> Scenarios { get; }

    public Dictionary<string, TableRow> Rows { get; }

    public Dictionary<string, Step> Steps { get; }

    public List<(Location Place, string Text)> Descriptions { get; }
}
