using System.Reflection;
using System.Text.RegularExpressions;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Steps;

/// <summary>
/// Runs any check of a state until it passes. Matching only those keeps a user's own steps unambiguous.
/// </summary>
internal static partial class Waiting
{
    /// <summary>For a change that leaves no event.</summary>
    private static readonly TimeSpan Glance = Duration.Ms(20);

    private static readonly List<(string Expression, MethodInfo Method)> Checks =
    [
        .. from type in typeof(Waiting).Assembly.GetTypes()
        from method in type.GetMethods()
        where method.IsDefined(typeof(StateAttribute))
        from step in method.GetCustomAttributes<StepAttribute>()
        select (step.Words, method),
    ];

    /// <summary>Captures the check, and whatever the ending captures.</summary>
    public static string Pattern(string ending)
    {
        var checks = Checks.Select(check => CapturingGroup().Replace(StepAttribute.Expand(check.Expression), "(?:"));
        return $"^({string.Join('|', checks)}){StepAttribute.Expand(ending)}{StepAttribute.Ending}";
    }

    public static void Until(Station station, string check, TimeSpan limit)
    {
        var attempt = Bind(station, check);
        var end = station.Clock.Now + limit;

        // That something never happens is not shown before the time is up.
        if (Never().IsMatch(check))
        {
            station.Clock.RunFor(limit);
        }

        while (Failure(attempt) is { } failure)
        {
            if (station.Clock.Now >= end)
            {
                throw new StepFailedException($"{failure.Message}, after {limit.Text()}");
            }

            var events = station.World.Trace.Events;
            var last = events[^1];
            station.Clock.RunUntil(
                () => !ReferenceEquals(events[^1], last),
                Duration.Min(Glance, end - station.Clock.Now)
            );
        }
    }

    private static Action Bind(Station station, string text)
    {
        var (match, method) = Checks
            .Select(check => (Match: StepAttribute.Compile(check.Expression).Match(text), check.Method))
            .First(found => found.Match.Success);
        var values = method
            .GetParameters()
            .Select(parameter => Value(match.Groups[parameter.Position + 1].Value, parameter.ParameterType));
        object[] arguments = [.. values];
        var steps = Activator.CreateInstance(method.DeclaringType!, station);
        return () => method.Invoke(steps, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
    }

    private static object Value(string text, Type type) =>
        type.Name switch
        {
            nameof(Frequency) => Frequency.Parse(text),
            nameof(Power) => Power.Parse(text),
            nameof(Swr) => Swr.Parse(text),
            nameof(Role) => Names.Same(text, "radio") ? Role.Radio : Role.Tuner,
            _ => Convert.ChangeType(text, type, CultureInfo.InvariantCulture),
        };

    private static StepFailedException? Failure(Action attempt)
    {
        try
        {
            attempt();
            return null;
        }
        catch (StepFailedException failure)
        {
            return failure;
        }
    }

    [GeneratedRegex(@"(?<!\\)\((?!\?)")]
    private static partial Regex CapturingGroup();

    [GeneratedRegex(@"^[^""“„]*\bnever\b", RegexOptions.IgnoreCase)]
    private static partial Regex Never();
}
