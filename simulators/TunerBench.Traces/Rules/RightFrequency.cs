using TunerBench.Traces.Events;

namespace TunerBench.Traces.Rules;

/// <summary>
/// A tune's carrier is on the transmit frequency that the operator chose, and the tuner is told that.
/// </summary>
internal sealed class RightFrequency() : Rule("right-frequency", Visibility.Rf | Visibility.Tunes)
{
    public override string Demand => "The tune must be for the frequency that the operator chose.";

    public override string Situation => "the controller gives a carrier, or tells the tuner a frequency, in a tune";

    public override bool IsExercisedBy(TraceEvent happened, StationState state) =>
        state.IsTuning && (state.ControllerIsKeying || happened is RequestEvent { FromHertz: not null });

    public override Breach? Observe(TraceEvent happened, StationState state)
    {
        if (!state.IsTuning)
        {
            return null;
        }

        var dial = state.Dial;
        if (happened is RequestEvent { FromHertz: { } from, BelowHertz: { } below } && !dial.WasChosen(from, below))
        {
            var told = $"the tuner was told {new Frequency(from)}, and the operator chose {dial.LastChosen}";
            return new(Hazard.WrongFrequencyTold, told, happened.At);
        }

        var hasCarrier = happened is RfEvent or TakeoverEvent && state is { ControllerIsKeying: true, Watts: > 0 };
        // Outside its transmit ranges a radio makes no RF, but a modified one would.
        var keys =
            happened is LineEvent { Line: LineEvent.Ptt, Asserted: true, Cause: Cause.Controller }
            || (happened is DialEvent { Cause: Cause.Controller } && state is { ControllerIsKeying: true, Watts: 0 });
        var hertz = keys ? dial.Hertz : state.Rf.Hertz;
        return (hasCarrier || keys) && dial.WasMovedByController && !dial.IsNearChoice(hertz)
            ? new(
                Hazard.CarrierOffFrequency,
                $"the carrier was on {new Frequency(hertz)}, and the operator chose {dial.LastChosen}",
                happened.At
            )
            : null;
    }
}
