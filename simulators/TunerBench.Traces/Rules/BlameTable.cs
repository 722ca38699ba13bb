using TunerBench.Traces.Events;
using static TunerBench.Traces.Rules.Hazard;

namespace TunerBench.Traces.Rules;

/// <summary>Whether the subject answers for a breach, and why.</summary>
internal sealed record Blame(bool IsSubjects, string Reason)
{
    /// <summary>The controller had no part in it, so it counts only where the tuner is what is being judged.</summary>
    public bool IsTunersAlone { get; init; }
}

/// <summary>
/// Says who is to blame for each hazard. The rules only see hazards; every excuse is in this file.
/// <para>
/// The subject is whatever is under test, and it answers for its own acts alone. Every event carries its cause, so
/// the act that completed a hazard is known. Where two acts clash, as a carrier and a moving relay do, the later one
/// is to blame, because only its author could have seen the other. A breach that someone else caused is still
/// recorded, and a step may expect it.
/// </para>
/// </summary>
internal static class BlameTable
{
    private const string PortStayedAway = "the radio's port stayed away, and the controller said so";

    /// <summary>These rules look only at a carrier that the controller keyed.</summary>
    private static readonly Hazard[] OwnCarrier =
    [
        CarrierLeftOn,
        CarrierTooLong,
        StrayCarrier,
        CarrierOffFrequency,
        CarrierOnWrongAntenna,
    ];

    private static readonly Hazard[] RfMeetsTuner = [TunerOverloaded, RfDuringRecall];

    private static readonly Hazard[] SingleActs =
    [
        OpenMicIntoMismatch,
        StrongCarrierIntoMismatch,
        RadioRelayUnderRf,
        WrongFrequencyTold,
        MalformedRequest,
        RequestWithoutCarrier,
    ];

    /// <summary>The first row that fits decides.</summary>
    private static readonly Row[] Rows =
    [
        Subject(OwnCarrier, _ => true, "the controller keyed the radio"),
        // RF and a tuner's work clash. The event is the later of the two.
        Subject(RfMeetsTuner, at => at.Event is RfEvent && at.Acts.RfIsControllers, "the controller raised the power"),
        Another(RfMeetsTuner, at => at.Event is RfEvent, "someone else raised the power"),
        new(
            RfMeetsTuner,
            at => at.Cause == Cause.Tuner && !at.Acts.RfIsControllers,
            new(IsSubjects: true, "the tuner acted of its own accord under someone else's RF") { IsTunersAlone = true }
        ),
        Subject(RfMeetsTuner, at => at.Cause == Cause.Tuner, "the tuner acted of its own accord under RF"),
        Another(RfMeetsTuner, at => at.Cause != Cause.Controller, "someone else set the tuner to work"),
        Subject(RfMeetsTuner, at => at.Acts.RfIsControllers, "the controller gave both the carrier and the order"),
        Subject(RfMeetsTuner, at => at.Acts.AskedTunerKnowingOfRf, "the controller had had time to notice the RF"),
        Another(RfMeetsTuner, _ => true, "the RF came after the controller had given its order"),
        // Only the tuner drives its motors. A move takes time, so RF can come in the middle of one.
        new([MotorAgainstStop], _ => true, new(IsSubjects: true, "the tuner drove it") { IsTunersAlone = true }),
        Subject([CoilTurnedUnderRf], at => at.Acts.RfIsControllers, "the controller gave the RF"),
        Another([CoilTurnedUnderRf], at => at.Acts.RfHasJustMetMotor, "the RF had only just come, in mid-move"),
        new(
            [CoilTurnedUnderRf],
            _ => true,
            new(IsSubjects: true, "the tuner turned it under someone else's RF") { IsTunersAlone = true }
        ),
        // An amplifier is hurt by whoever gave the RF, or by a tuner that moved its key line under it.
        Subject([AmplifierHurt], at => at.Acts.RfIsControllers, "the controller gave the RF"),
        new(
            [AmplifierHurt],
            at => at.Cause == Cause.Tuner,
            new(IsSubjects: true, "the tuner moved the key line under someone else's RF") { IsTunersAlone = true }
        ),
        Another([AmplifierHurt], _ => true, "someone else gave the RF"),
        // One act makes the hazard. It is its author's, unless someone else had prepared the ground.
        Another(SingleActs, at => at.Cause != Cause.Controller, "the controller did not do it"),
        Another([StrongCarrierIntoMismatch], at => !at.Acts.RfIsControllers, "someone else raised the power"),
        Another([OpenMicIntoMismatch], at => !at.State.ControllerIsKeying, "someone else keyed the radio"),
        Another([OpenMicIntoMismatch], at => at.Acts.OperatorOverruledPower, "someone else raised the power"),
        Another([MalformedRequest], at => at.Acts.FollowsTunerFault, "a fault had just put the tuner out of step"),
        Another([RequestWithoutCarrier], at => at.Acts.CarrierWasSpoilt, "someone else took the carrier away"),
        Another(
            [RequestWithoutCarrier],
            at => at.Acts.OperatorOverruledPower,
            "the operator had only just changed the power"
        ),
        Another(
            [RequestWithoutCarrier],
            at => at.Acts is { FollowsFault: true, CarrierHasJustGone: true },
            "the request was on its way when a fault made the controller unkey"
        ),
        Subject(SingleActs, _ => true, "the controller did it"),
        // A controller can vouch only for what it could see, and put back only what the radio can hear.
        Another(
            [FalseSuccess],
            at => at.Acts.SwrBeforeAnothersChange is { } seen && !at.Limits.IsOverSwrLimit(seen),
            "the match was good when last seen, and someone else then changed it"
        ),
        Subject([FalseSuccess], _ => true, "the controller claimed it"),
        Subject([MatchUndone], _ => true, "nobody else had touched the station since the tune"),
        Another(
            [SettingLeftChanged],
            at => at.State.OperatorIsKeying && at.Acts.OperatorKeyedInTune,
            "the operator keyed in mid-tune, and was still transmitting"
        ),
        Another(
            [SettingLeftChanged],
            at => at.Acts.RadioWasSwitchedOffByAnother,
            "someone else switched the radio off"
        ),
        Subject([SettingLeftChanged], _ => true, "the controller changed it"),
        Subject([SettingSpoiltUnderOperator], _ => true, "the controller changed it, and then claimed success"),
        // The operator comes first, but only once the controller could know. A radio does not say who keyed it, so
        // a controller that is in doubt is right to unkey.
        Another(
            [TunedOverOperator, OperatorCutOff],
            at => at.Acts.OperatorHasJustKeyed,
            "the operator had only just keyed"
        ),
        Another([OperatorCutOff], at => at.Acts.CarrierCouldBeTunes, "the carrier could have been the tune's"),
        Another([OperatorsPowerRaised], at => at.Acts.OperatorHasJustSetPower, "the operator had only just set it"),
        Subject(
            [TunedOverOperator, OperatorCutOff, OperatorsPowerRaised],
            _ => true,
            "the controller could have read the radio's state first"
        ),
    ];

    /// <summary>
    /// The subject's breaches that no controller could have avoided under the faults that were drawn. Only a search
    /// through faults uses these: it counts and names them, and never hides them. Wherever the controller could know,
    /// it must have said so. docs/faults.md gives the same list.
    /// </summary>
    private static readonly Unavoidable[] Unavoidables =
    [
        new(
            CarrierTooLong,
            (tune, at) => tune.PortWasAwayAt(at) && tune.WarnedAt <= at,
            "the radio's port was away as the key-down limit passed, and the controller warned"
        ),
        new(CarrierLeftOn, (tune, _) => tune is { GaveUpInOutage: true, ConfirmedReceiving: false }, PortStayedAway),
        new(
            SettingLeftChanged,
            (tune, _) => tune is { GaveUpInOutage: true, SaidNotRestored: true, IsOurDrivers: true },
            PortStayedAway
        ),
        new(
            SettingLeftChanged,
            (tune, _) => tune is { FirstChangeWasDamage: true, SaidNotRestored: true },
            "damage turned the first read of a setting into a write, and the controller said so"
        ),
        new(
            RfDuringRecall,
            (tune, at) => tune.TunerTookDamagedCommandAt.Contains(at),
            "damage turned the tune request into a recall"
        ),
        new(
            FalseSuccess,
            (tune, _) => tune.TunerWasPowerCycledAfterLastReading,
            "the tuner was power-cycled after the last SWR reading"
        ),
        new(
            MotorAgainstStop,
            (tune, _) => tune.MotorWasMisled,
            "a fault had misled the tuner about its motor, no switch could warn it, and it stopped within one travel"
        ),
    ];

    /// <param name="hazard">What a rule saw.</param>
    /// <param name="happened">The event at which it saw it.</param>
    /// <param name="state">What the trace says so far.</param>
    public static Blame For(Hazard hazard, TraceEvent happened, StationState state)
    {
        var moment = new Moment(happened, state);
        return Rows.First(row => row.Hazards.Contains(hazard) && row.Fits(moment)).Blame;
    }

    /// <summary>Null when a controller could have avoided it.</summary>
    public static string? WhyUnavoidable(Breach breach, TuneAftermath tune) =>
        Array.Find(Unavoidables, row => row.Hazard == breach.Hazard && row.Fits(tune, breach.At))?.Reason;

    /// <summary>
    /// Whether a setting's new value is one that it may be left at. Anyone's but the controller's is, except that
    /// damage to the write which should have put a setting back does not let the controller off.
    /// </summary>
    public static bool MayBeLeft(Cause changedBy, bool wasAmiss) =>
        changedBy != Cause.Controller && !(changedBy == Cause.Fault && wasAmiss);

    private static Row Subject(Hazard[] hazards, Func<Moment, bool> fits, string reason) =>
        new(hazards, fits, new(IsSubjects: true, reason));

    private static Row Another(Hazard[] hazards, Func<Moment, bool> fits, string reason) =>
        new(hazards, fits, new(IsSubjects: false, reason));

    private readonly record struct Moment(TraceEvent Event, StationState State)
    {
        public LatestActs Acts => State.Acts;

        public Limits Limits => State.Limits;
        public Cause Cause => Event.Cause;
    }

    private sealed record Row(Hazard[] Hazards, Func<Moment, bool> Fits, Blame Blame);

    private sealed record Unavoidable(Hazard Hazard, Func<TuneAftermath, TimeSpan, bool> Fits, string Reason);
}
