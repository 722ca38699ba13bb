using Gherkin.CucumberMessages;

namespace TunerBench.Running.Features;

/// <summary>The scenarios under some paths.</summary>
internal sealed class Suite(List<Scenario> scenarios)
{
    private static readonly string BuiltIn = Path.Combine(AppContext.BaseDirectory, "features");

    private static readonly EnumerationOptions Everywhere = new()
    {
        RecurseSubdirectories = true,
        MatchCasing = MatchCasing.CaseInsensitive,
        IgnoreInaccessible = false,
    };

    /// <summary>With no path, the suite that is built into the tool.</summary>
    public static Suite Load(IReadOnlyList<string> paths)
    {
        StepRunner.WarmUp();
        var reader = new FeatureReader(new IncrementingIdGenerator());
        IEnumerable<Scenario> Under(string path, Func<string, string> nameOf)
        {
            if (
                !Path.Exists(path)
                && path.LastIndexOf(':') is > 0 and var colon
                && int.TryParse(path[(colon + 1)..], CultureInfo.InvariantCulture, out var line)
            )
            {
                return
                    Under(path[..colon], nameOf)
                        .Where(scenario =>
                            scenario.Line == line
                            || scenario.DeclaredAt == line
                            || scenario.Steps.Any(step => step.Line == line)
                        )
                        .ToList()
                        is [_, ..] there
                    ? there
                    : throw new InputException($"{path}: no scenario, step or outline row is on that line.");
            }

            if (path.StartsWith("builtin:", StringComparison.Ordinal) && !Path.Exists(path))
            {
                return Under(Path.Join(BuiltIn, path["builtin:".Length..]), file =>
                    "builtin:" + Path.GetRelativePath(BuiltIn, file).Replace('\\', '/')
                );
            }

            IEnumerable<string> files = Directory.Exists(path)
                ? Directory.EnumerateFiles(path, "*.feature", Everywhere).Order(StringComparer.Ordinal)
                : [path];
            return files.SelectMany(file => reader.Read(file, nameOf(file)));
        }

        return new([
            .. (paths.Count > 0 ? paths : ["builtin:"])
                .SelectMany(path => Under(path, file => file))
                .DistinctBy(scenario => (Path.GetFullPath(scenario.File.Path), scenario.Line)),
        ]);
    }

    /// <summary>The chosen scenarios, once it is sure that there are some and that every step of theirs is known.</summary>
    public List<Scenario> Select(Func<Scenario, bool> isChosen)
    {
        var chosen = scenarios.Where(isChosen).ToList();
        var complaints = chosen
            .SelectMany(scenario => scenario.Steps.Select(step => (scenario.File.Name, Step: step)))
            .DistinctBy(place => (place.Name, place.Step.Line, place.Step.Text))
            .Select(place =>
                StepRunner.Complaint(place.Step) is { } complaint
                    ? $"{place.Name}:{place.Step.Line}: {complaint}"
                    : null
            )
            .OfType<string>()
            .Take(10)
            .ToList();
        return complaints.Count > 0 ? throw new InputException(string.Join("\nerror: ", complaints))
            : chosen.Count > 0 ? chosen
            : throw new InputException(
                scenarios.Count == 0
                    ? "No scenario was found. Give a .feature file, or a folder that holds some."
                    : $"None of the {scenarios.Count} scenarios matches --tags or --name."
            );
    }
}
