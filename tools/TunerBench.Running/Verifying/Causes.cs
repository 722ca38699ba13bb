using TunerBench.Running.Exploring;

namespace TunerBench.Running.Verifying;

/// <summary>
/// Sorts failed runs into causes. Thousands of runs can fail for one reason, and the user wants the reason. Two dangers
/// have one cause if the same defence would stop both. Nuisances are put together more freely, to keep the list short.
/// </summary>
internal sealed class Causes
{
    private readonly Dictionary<string, FoundCause> known = [];

    /// <summary>The factors of the station that do harm with nothing else changed.</summary>
    private readonly Dictionary<string, FoundCause> harmfulAlone = [];

    /// <summary>Danger before nuisance, and everyday trouble before a flipped bit.</summary>
    public List<FoundCause> WorstFirst =>
        [
            .. known
                .Values.OrderBy(cause => !cause.Harm.IsDanger)
                .ThenBy(cause => cause.Example.Rarity)
                .ThenBy(cause => cause.Harm.Rank)
                .ThenByDescending(cause => cause.Runs),
        ];

    public int Count => known.Count;

    public void Add(Observation seen)
    {
        var news = seen.NewHarms.DistinctBy(harm => harm.Kind).ToList();
        if (news.Count == 0)
        {
            return;
        }

        // The lesser harms mostly follow from the same mistake as the worst. A plain tune's would hide in every run.
        var isPlain = seen.Family == Family.None && !FactorsOf(seen.Case).Any();
        foreach (var harm in isPlain && !news.Exists(harm => harm.IsDeath) ? news : news[..1])
        {
            Add(seen, harm);
        }
    }

    private static string KeyOf(Observation seen, Harm harm) =>
        seen.Family switch
        {
            // Reading the SWR shows any bad match, and a time limit ends any wait.
            _ when harm.Kind is "honest-result" or Trial.TimeOut => harm.Kind,
            Family.None => $"{harm.Kind} with {string.Join(", ", FactorsOf(seen.Case))}",

            // One defence meets each of these, whatever harm its lack does.
            Family.Cancelled or Family.PortLost => $"{seen.Family}",
            _ when seen.Harms.Any(other => other.Rule == Trial.Crash) => Trial.Crash,
            Family.OperatorActs or Family.NoTuneAsked => $"{harm.Kind} after {seen.Family}",

            // Unkeying and power each need several defences. The rest have one for all faults.
            _ when harm.Kind is "ends-unkeyed" or "safe-carrier" => $"{harm.Kind} after {seen.Family}",
            _ => harm.Kind,
        };

    private static IEnumerable<string> FactorsOf(Case station) =>
        station
            .Conditions.Where(condition => condition != StationConditions.EasyLoad)
            .Select(condition => condition.Factor);

    private void Add(Observation seen, Harm harm)
    {
        var key = KeyOf(seen, harm);
        var factors = seen.Family == Family.None ? FactorsOf(seen.Case).ToList() : [];
        if (known.TryGetValue(key, out var same))
        {
            same.Add(seen, harm);
        }
        else if (factors.Count > 1 && factors.Find(harmfulAlone.ContainsKey) is { } culprit)
        {
            harmfulAlone[culprit].Count();
        }
        else
        {
            known[key] = new(seen, harm);
            if (factors is [var factor])
            {
                harmfulAlone.TryAdd(factor, known[key]);
            }
        }
    }
}
