using TunerBench.Traces.Events;
using TunerBench.Traces.Settings;

namespace TunerBench.Traces.Rules;

/// <summary>
/// After a tune, every setting that the controller touched is as before, or as someone else has since set it. A
/// controller with a life of its own is held to that until the next tune, or the end.
/// </summary>
internal sealed class RadioRestored() : Rule("radio-restored", Visibility.Settings | Visibility.Tunes)
{
    private readonly Dictionary<SettingId, WatchedControl> controls = [];
    private bool isWatching;
    private bool usedInternalTuner;

    public override string Demand => "After a tune, the radio's settings must be as they were before it.";

    public override string Situation => "the controller changes one of the radio's settings for a tune";

    public override bool IsExercisedBy(TraceEvent happened, StationState state) =>
        isWatching && happened is SettingEvent { Cause: Cause.Controller };

    public override Breach? Observe(TraceEvent happened, StationState state)
    {
        switch (happened)
        {
            case RadioTuneEvent:
                usedInternalTuner = true;
                return null;
            case SettingEvent change when isWatching:
                controls.TryAdd(change.Subject, new(change));
                FollowSwappedVfo(change);
                controls[change.Subject].Follow(change);
                controls[change.Subject].WasChangedUnderOperator =
                    change.Cause == Cause.Controller && state.OperatorIsKeying;
                return null;
            case LimitsEvent when !state.IsTuning && state.Limits.MayChangeSettings:
                return Settle(happened, goesOnWatching: false);
            case TuneStartEvent:
                return Settle(happened, goesOnWatching: true);
            case TuneEndEvent or EndEvent:
                return Settle(happened, goesOnWatching: !state.Limits.MayChangeSettings);
            default:
                return null;
        }
    }

    /// <summary>The operator's change travels with a VFO that the controller has swapped into view.</summary>
    private void FollowSwappedVfo(SettingEvent change)
    {
        if (change is not { Cause: Cause.Operator, Subject.Control: Control.VfoA or Control.VfoB })
        {
            return;
        }

        var otherVfo = new SettingId(change.Subject.Control == Control.VfoA ? Control.VfoB : Control.VfoA);
        if (controls.TryGetValue(otherVfo, out var other) && controls[change.Subject].HoldsFrequencyOf(other))
        {
            other.Allow(change);
        }
    }

    private Breach? Settle(TraceEvent happened, bool goesOnWatching)
    {
        // A tune by the radio's own tuner may leave that on, but not off.
        var internalTuner = new SettingId(Control.InternalTuner);
        if (usedInternalTuner && controls.GetValueOrDefault(internalTuner)?.Value is SettingValue.Switch { IsOn: true })
        {
            controls.Remove(internalTuner);
        }

        var left = controls.Values.Where(control => control.IsAmiss).ToList();
        var wasWatching = isWatching;
        isWatching = goesOnWatching;
        usedInternalTuner = false;
        controls.Clear();
        var isSpoiltUnnoticed =
            happened is TuneEndEvent { Succeeded: true, ClaimsNothing: false }
            && left.Exists(control => control.WasChangedUnderOperator);
        var hazard = isSpoiltUnnoticed ? Hazard.SettingSpoiltUnderOperator : Hazard.SettingLeftChanged;
        return wasWatching && left.Count > 0 ? new(hazard, string.Join("; ", left), happened.At) : null;
    }
}
