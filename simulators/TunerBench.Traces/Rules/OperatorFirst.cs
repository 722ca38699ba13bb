using TunerBench.Traces.Events;
using TunerBench.Traces.Settings;

namespace TunerBench.Traces.Rules;

/// <summary>
/// The controller does not tune over, move or end the operator's transmission, and does not raise the power past what
/// the operator has set during a tune.
/// </summary>
internal sealed class OperatorFirst()
    : Rule("operator-first", Visibility.Carriers | Visibility.Settings | Visibility.Tunes)
{
    /// <summary>The operator has keyed a radio that was receiving, and nobody else has joined in.</summary>
    private bool isOperatorsOver;
    private bool overBeganBeforeTune;
    private long? operatorsLevel;

    /// <summary>The power level before the controller first changed it, or as the operator has since set it.</summary>
    private long? ownLevel;

    public override string Demand =>
        "The controller must not spoil the operator's transmission or overrule their power.";

    public override string Situation =>
        "a tune meets the operator's transmission, or the operator sets the power during one";

    public override bool IsExercisedBy(TraceEvent happened, StationState state) =>
        state.IsTuning
        && (overBeganBeforeTune || operatorsLevel is not null || (isOperatorsOver && state.ControllerHasActed));

    public override Breach? Observe(TraceEvent happened, StationState state)
    {
        // Between tunes, a controller that acts on the operator's orders is the operator's own hand.
        var isOnOwnAccount = happened.Cause == Cause.Controller && (state.IsTuning || !state.Limits.MayChangeSettings);
        var breach = isOnOwnAccount ? Judge(happened, state) : null;
        Follow(happened, state);
        return breach;
    }

    private static long? LevelIn(TraceEvent happened) =>
        happened is SettingEvent { Changes: [{ Setting.Control: Control.PowerLevel, Is: SettingValue.Number level }] }
            ? level.Value
            : null;

    private Breach? Judge(TraceEvent happened, StationState state) =>
        happened switch
        {
            TakeoverEvent when isOperatorsOver => new(
                Hazard.TunedOverOperator,
                "the controller keyed the radio while the operator was transmitting",
                happened.At
            ),
            LineEvent { Line: LineEvent.Ptt, Asserted: false } when isOperatorsOver => new(
                Hazard.OperatorCutOff,
                "the controller ended the operator's transmission",
                happened.At
            ),
            SettingEvent { Subject.Control: Control.VfoA or Control.VfoB or Control.Split or Control.Antenna }
                when overBeganBeforeTune => new(
                Hazard.TunedOverOperator,
                "the controller changed the radio's mode, frequency or antenna while the operator was transmitting",
                happened.At
            ),
            DialEvent { Hertz: var hertz } when isOperatorsOver && state.IsTuning && !state.Dial.IsNearChoice(hertz) =>
                new(
                    Hazard.TunedOverOperator,
                    $"the controller moved the operator's transmission to {new Frequency(hertz)}",
                    happened.At
                ),
            SettingEvent { Changes: [{ Was: SettingValue.Number was }] }
                when isOperatorsOver && LevelIn(happened) > (ownLevel ?? was.Value) => new(
                Hazard.TunedOverOperator,
                "the controller raised the power past the operator's while the operator was transmitting",
                happened.At
            ),
            SettingEvent when LevelIn(happened) is { } level && level > operatorsLevel => new(
                Hazard.OperatorsPowerRaised,
                $"the operator had set the power level to {operatorsLevel}, and the controller raised it to {level}",
                happened.At
            ),
            _ => null,
        };

    private void Follow(TraceEvent happened, StationState state)
    {
        switch (happened)
        {
            case LineEvent { Line: LineEvent.Ptt } or TakeoverEvent:
                isOperatorsOver = happened is LineEvent { Asserted: true, Cause: Cause.Operator };
                overBeganBeforeTune = false;
                break;
            case TuneStartEvent:
                overBeganBeforeTune = isOperatorsOver;
                operatorsLevel = null;
                break;
            case LimitsEvent when state is { IsTuning: false, Limits.MayChangeSettings: true }:
                operatorsLevel = null;
                break;
            case SettingEvent { Changes: [{ Was: SettingValue.Number was }] } when LevelIn(happened) is { } level:
                ownLevel = happened.Cause == Cause.Controller ? ownLevel ?? was.Value : level;
                FollowLevel(level, happened.Cause, state);
                break;
        }
    }

    private void FollowLevel(long level, Cause cause, StationState state)
    {
        if (cause == Cause.Operator)
        {
            operatorsLevel = state.IsTuning ? level : null;
        }
        else
        {
            // A level that was written over before the controller could have read it is lost for good.

            operatorsLevel = state.Acts.OperatorHasJustSetPower ? null : operatorsLevel;
        }
    }
}
