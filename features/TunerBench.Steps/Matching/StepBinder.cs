using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;

namespace TunerBench.Steps.Matching;

/// <summary>
/// Finds the binding of a sentence, as Reqnroll does under 'dotnet test'. The tool binds by itself because Reqnroll's
/// engine took a third of a cold start and a sixth of a sweep.
/// </summary>
internal static class StepBinder
{
    private const int MostRemembered = 4096;

    private static readonly ConcurrentDictionary<string, BoundStep> Remembered = [];
    private static int rememberedCount;

    public static IReadOnlyList<StepBinding> All { get; } = Collect();

    private static Regex Within => field ??= StepAttribute.Compile("(.*?)" + Waiting.Ending);

    /// <summary>Null for a sentence that is no step.</summary>
    public static BoundStep? Find(string text)
    {
        if (Remembered.TryGetValue(text, out var known))
        {
            return known;
        }

        var found = First(All, text) ?? AsWait(text);
        if (found is not null && rememberedCount < MostRemembered && Remembered.TryAdd(text, found))
        {
            Interlocked.Increment(ref rememberedCount);
        }

        return found;
    }

    public static BoundStep? FindState(string text) => First(All.Where(binding => binding.IsState), text);

    private static BoundStep? First(IEnumerable<StepBinding> bindings, string text)
    {
        var lowerCase = text.ToLowerInvariant();
        return bindings.Select(binding => binding.Bind(text, lowerCase)).FirstOrDefault(bound => bound is not null);
    }

    private static BoundStep? AsWait(string text)
    {
        if (Within.Match(text) is not { Success: true, Groups: var parts } || FindState(parts[1].Value) is null)
        {
            return null;
        }

        var method = Methods().First(known => known.IsDefined(typeof(WaitingStepAttribute)));
        return new(method, [parts[1].Value, parts[2].Value]);
    }

    private static List<StepBinding> Collect() =>
        [
            .. Methods()
                .SelectMany(method =>
                    method.GetCustomAttributes<StepAttribute>().Select(step => new StepBinding(step, method))
                ),
        ];

    private static IEnumerable<MethodInfo> Methods() =>
        typeof(StepBinder)
            .Assembly.GetTypes()
            .Where(type => type.IsDefined(typeof(BindingAttribute), inherit: false))
            .SelectMany(type =>
                type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            );
}
