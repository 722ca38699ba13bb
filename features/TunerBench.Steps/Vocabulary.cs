using System.Reflection;
using System.Text.RegularExpressions;
using TunerBench.Steps.Bindings;

namespace TunerBench.Steps;

internal sealed record StepDescription(string Group, StepAttribute Step);

/// <summary>
/// Every step, read from the bindings themselves, so that the reference and the suggestions cannot fall behind.
/// </summary>
internal static class Vocabulary
{
    public static IReadOnlyList<StepDescription> All { get; } =
    [
        .. from type in typeof(Vocabulary).Assembly.GetTypes()
        let heading = type.GetCustomAttribute<DescriptionAttribute>()?.Description
        where heading is not null
        orderby heading, type.Name descending
        from method in type.GetMethods().OrderBy(method => method.MetadataToken)
        from step in method.GetCustomAttributes<StepAttribute>()
        select new StepDescription(heading, step),
    ];

    /// <param name="method">The name of a step's binding.</param>
    public static bool StartsTune(string method) =>
        method is nameof(TuneSteps.Tune) or nameof(TuneSteps.StartTuning) or nameof(BusSteps.Press);

    public static string Suggest(string unknown)
    {
        static string Shape(string text) => Regex.Replace(text, "\"[^\"]*\"|[\\d.]+", "0");
        var nearest = Names.Nearest(Shape(unknown), All.Select(known => Shape(known.Step.Example)));
        var example = All.First(known => Shape(known.Step.Example) == nearest).Step.Example;
        return $"Did you mean: {example}\n'tunerbench steps' lists them all.";
    }
}
