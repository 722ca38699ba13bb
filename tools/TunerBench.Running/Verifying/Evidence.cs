using TunerBench.Traces.Rules;

namespace TunerBench.Running.Verifying;

/// <summary>What <c>verify</c>'s runs have shown so far, and what they have left untried.</summary>
internal sealed class Evidence
{
    private readonly HashSet<string> exercised = [];
    private readonly HashSet<string> knownHabits = [];

    public Causes Causes { get; } = new();

    /// <summary>Each stage that was finished, with how many of its runs showed something.</summary>
    public List<(int Runs, string Covers)> Covered { get; } = [];

    public SortedDictionary<string, int> Excuses { get; } = new(StringComparer.Ordinal);

    public SortedSet<string> Warnings { get; } = new(StringComparer.Ordinal);

    /// <summary>The calls that a build for the host only pretends to have.</summary>
    public SortedSet<string> Pretended { get; } = new(StringComparer.Ordinal);

    /// <summary>The stations on which its tune failed, though the plain one succeeded. That harms nothing.</summary>
    public List<string> StationsNotTuned { get; private set; } = [];

    public List<string> UnexercisedRules => [.. Judge.RuleNames.Except(exercised)];

    /// <summary>Why the lack of findings would prove nothing; null if it would.</summary>
    public string? WhyNoVerdict { get; set; }

    public void Add(Observation seen)
    {
        if (seen.Family == Family.Terminated)
        {
            WarnOfSigterm(seen);
            return;
        }

        Causes.Add(seen);
        exercised.UnionWith(seen.Exercised);
        Pretended.UnionWith(seen.Pretended);
        Warnings.UnionWith(seen.Family == Family.None ? seen.Remarks : []);
        WarnOfHabits(seen);
        foreach (var excuse in seen.Excuses)
        {
            Excuses[excuse] = Excuses.GetValueOrDefault(excuse) + 1;
        }
    }

    /// <summary>Faults are tried on a station like the plain one, so they then never meet a good match.</summary>
    public void NoteAnyFailureToMatch(Observation plain, List<Observation> stations)
    {
        StationsNotTuned =
        [
            .. from seen in stations
            where plain.Succeeded && seen is { Succeeded: false, WhySkipped: null }
            from condition in seen.Case.Conditions.Except(plain.Case.Conditions).Except(StationConditions.Untunable)
            select condition.Words,
        ];

        const string Gap = "so what the subject does after a good match was not tried";
        if (plain.ClaimedFailure && stations.TrueForAll(seen => !seen.Succeeded))
        {
            WhyNoVerdict = $"every tune failed ({plain.TuneError}), {Gap}";
        }
        else if (plain is { Succeeded: false, TuneError: not null })
        {
            Warnings.Add($"the plain tune failed ({plain.TuneError}), {Gap}.");
        }
    }

    /// <summary>A disturbed run that gives a finding needs no warning, since the finding says more.</summary>
    private void WarnOfHabits(Observation seen)
    {
        var disturbance = seen.Case.Disturbance;
        if (disturbance is not null && seen.NewHarms.Count > 0)
        {
            return;
        }

        foreach (var habit in seen.RiskyHabits.Where(knownHabits.Add))
        {
            Warnings.Add(disturbance is null ? habit : $"when {disturbance.Words}, {habit}");
        }
    }

    /// <summary>No station sends that signal by itself, so what it does is a warning and no finding.</summary>
    private void WarnOfSigterm(Observation seen)
    {
        if (seen.NewHarms.Find(harm => harm.IsDanger) is { } harm)
        {
            Warnings.Add(
                $"when the program gets SIGTERM, as from kill or a service manager, {harm.What}. "
                    + "Handle that signal as you handle Ctrl-C."
            );
        }
    }
}
