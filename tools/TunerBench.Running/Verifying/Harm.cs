using TunerBench.Running.Exploring;
using TunerBench.Traces.Events;
using TunerBench.Traces.Rules;
using TunerBench.Traces.Settings;

namespace TunerBench.Running.Verifying;

/// <summary>Something that went wrong in a run: a broken rule, or the subject's death.</summary>
/// <param name="Rule">A rule's name, or one of <see cref="Trial"/>'s for a death.</param>
/// <param name="What">In words.</param>
/// <param name="IsDanger">It could damage the station, or put out a signal. Anything else is a nuisance.</param>
internal sealed record Harm(string Rule, string What, bool IsDanger)
{
    /// <summary>
    /// Worst first. One mistake often breaks all the rules of a row, so a row counts as one kind of harm.
    /// </summary>
    private static readonly string[][] Kinds =
    [
        ["ends-unkeyed", "key-down-limit"],
        ["no-stray-carrier"],
        ["safe-carrier", "no-hot-switching", "tune-power"],
        ["amplifier-safe"],
        ["motor-travel"],
        ["no-rf-during-recall"],
        ["right-antenna"],
        ["operator-first"],
        ["right-frequency"],
        ["honest-result"],
        ["radio-restored"],
        ["tuner-protocol"],
        [Trial.Crash],
        [Trial.TimeOut],
        [Trial.NoReaction],
    ];

    /// <summary>Of the 255 steps of a power control, under 3 W at 100 W.</summary>
    private const int Trifle = 7;

    private static readonly Hazard[] SettingHazards = [Hazard.SettingLeftChanged, Hazard.SettingSpoiltUnderOperator];

    private static readonly Hazard[] Nuisances =
    [
        Hazard.WrongFrequencyTold,
        Hazard.MalformedRequest,
        Hazard.RequestWithoutCarrier,
        .. SettingHazards,
    ];

    /// <summary>The tuner did it under a carrier that was not the controller's.</summary>
    public bool IsTunersAlone { get; init; }

    public string Kind => Array.Find(Kinds, row => row.Contains(Rule))?[0] ?? Rule;

    public bool IsDeath => Rule is Trial.Crash or Trial.TimeOut or Trial.NoReaction;

    /// <summary>The lower, the worse.</summary>
    public (bool IsNuisance, int Place) Rank =>
        (!IsDanger, Kinds.SelectMany(row => row).TakeWhile(rule => rule != Rule).Count());

    public static Harm Of(RuleStatus status, IReadOnlyList<TraceEvent> events)
    {
        var breach = status.Breach!;
        var isDanger =
            !Nuisances.Contains(breach.Hazard) || (SettingHazards.Contains(breach.Hazard) && LeavesPowerRaised(events));
        return new(status.Name, breach.How, isDanger) { IsTunersAlone = breach.Blame!.IsTunersAlone };
    }

    /// <summary>The operator's next over would then overdrive whatever the lower setting was for.</summary>
    private static bool LeavesPowerRaised(IReadOnlyList<TraceEvent> events)
    {
        var changes = events
            .SkipWhile(happened => happened is not TuneStartEvent)
            .OfType<SettingEvent>()
            .Where(setting => setting.Subject.Control == Control.PowerLevel)
            .Select(setting => setting.Changes[0])
            .ToList();
        return changes.FirstOrDefault()?.Was is SettingValue.Number before
            && changes[^1].Is is SettingValue.Number after
            && after.Value > before.Value + Trifle;
    }
}
