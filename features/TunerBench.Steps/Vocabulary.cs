using System.Reflection;
using System.Text.RegularExpressions;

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

    public static string Suggest(string unknown)
    {
        static string Shape(string text) => Regex.Replace(text, "\"[^\"]*\"|[\\d.]+", "0");
        var nearest = Names.Nearest(Shape(unknown), All.Select(known => Shape(known.Step.Example)));
        var example = All.First(known => Shape(known.Step.Example) == nearest).Step.Example;
        return $"Did you mean: {example}\n'tunerbench steps' lists them all.";
    }
}
