using TunerBench.Traces.Events;
using TunerBench.Traces.Settings;

namespace TunerBench.Traces.Rules;

/// <summary>
/// Who last did each thing that can clash with another, and when. <see cref="BlameTable"/> goes by it.
/// </summary>
internal sealed class LatestActs
{
    /// <summary>How long a controller gets to notice what someone has done in mid-tune.</summary>
    public static readonly TimeSpan TimeToNotice = Duration.Ms(500);

    /// <summary>Damage to one request can put the tuner out of step with the next few.</summary>
    private static readonly TimeSpan OutOfStep = TimeSpan.FromSeconds(1);

    /// <summary>A request that lands this soon after the carrier went was sent under it.</summary>
    private static readonly TimeSpan InFlight = Duration.Ms(20);

    private TimeSpan now;
    private TimeSpan askedTunerAt;
    private TimeSpan couldKnowOfRfAt;
    private TimeSpan? faultAt;
    private TimeSpan? tunerFaultAt;
    private bool operatorOverruledPower;
    private bool operatorJoinedCarrier;
    private TimeSpan? carrierWentAt;
    private TimeSpan? operatorKeyedInTuneAt;
    private TimeSpan? operatorSetPowerAt;
    private TimeSpan? motorStartedAt;
    private TimeSpan? powerRoseAt;
    private double offeredWatts;
    private double watts;
    private double? lastSeenSwr;
    private bool matchWasSpoilt;
    private bool controllerSetPowerInTune;
    private bool powerIsHidden;

    /// <summary>Whether it was the controller that last brought the power up.</summary>
    public bool RfIsControllers { get; private set; }

    /// <summary>
    /// Whether, in this tune, the operator has turned the power control since the controller last set it.
    /// </summary>
    public bool OperatorOverruledPower => operatorOverruledPower && (OperatorHasJustSetPower || powerIsHidden);

    public bool FollowsTunerFault => now - tunerFaultAt < OutOfStep;

    public bool AskedTunerKnowingOfRf => askedTunerAt >= couldKnowOfRfAt;

    public bool FollowsFault => now - faultAt < OutOfStep;

    /// <summary>Whether someone else has ended or changed the tune's carrier.</summary>
    public bool CarrierWasSpoilt { get; private set; }

    public bool CarrierHasJustGone => now - carrierWentAt < InFlight;

    public bool RadioWasSwitchedOffByAnother { get; private set; }

    public bool OperatorKeyedInTune => operatorKeyedInTuneAt is not null || operatorJoinedCarrier;

    public bool OperatorHasJustKeyed => now - operatorKeyedInTuneAt < TimeToNotice;

    public bool OperatorHasJustSetPower => now - operatorSetPowerAt < TimeToNotice;

    /// <summary>Whether the power came up after the latest move of a motor began, too lately to be noticed.</summary>
    public bool RfHasJustMetMotor => powerRoseAt > motorStartedAt && now - powerRoseAt < TimeToNotice;

    /// <summary>Whether, in this tune, the controller has keyed the radio or a fault may have.</summary>
    public bool CarrierCouldBeTunes { get; private set; }

    /// <summary>The SWR under the controller's last carrier, if someone else has since changed the match.</summary>
    public double? SwrBeforeAnothersChange => matchWasSpoilt ? lastSeenSwr : null;

    public void Follow(TraceEvent happened, bool isTuning, Limits limits)
    {
        powerIsHidden = limits.PowerIsHidden;
        now = happened.At;
        if (happened.Cause == Cause.Controller && AsksTuner(happened))
        {
            askedTunerAt = now;
        }

        switch (happened)
        {
            case BytesEvent:
                break;
            case RfEvent rf:
                FollowPower(rf, isTuning);
                FollowMatch(rf);
                break;
            case TakeoverEvent { Cause: Cause.Controller }:
                RfIsControllers = true;
                break;
            case TakeoverEvent { Cause: Cause.Operator, IsAlone: false }:
                operatorJoinedCarrier = isTuning;
                break;
            case LineEvent { Line: LineEvent.Ptt, Asserted: true }:
                operatorJoinedCarrier = false;
                operatorKeyedInTuneAt = isTuning && happened.Cause == Cause.Operator ? now : null;
                CarrierCouldBeTunes |= isTuning && happened.Cause == Cause.Controller;
                break;
            case SettingEvent { Cause: Cause.Operator, Subject.Control: Control.PowerLevel }:
                operatorSetPowerAt = now;
                operatorOverruledPower = controllerSetPowerInTune || (powerIsHidden && isTuning);
                break;
            case SettingEvent { Cause: Cause.Controller, Subject.Control: Control.PowerLevel }:
                controllerSetPowerInTune = isTuning;
                operatorOverruledPower = false;
                break;
            case MotorEvent { Motion: Motion.Starts }:
                motorStartedAt = now;
                break;
            case DialEvent or RelayEvent or MotorEvent or LoadChangedEvent when watts == 0:
                matchWasSpoilt |= happened.Cause is not (Cause.Controller or Cause.Tuner);
                break;
            case SettingEvent { Changes: [{ Setting.Control: Control.PowerSwitch, Is: SettingValue.Switch power }] }:
                RadioWasSwitchedOffByAnother = !power.IsOn && happened.Cause != Cause.Controller;
                break;
            case FaultEvent fault:
                faultAt = now;
                tunerFaultAt = fault.Role == Role.Radio ? tunerFaultAt : now;
                CarrierCouldBeTunes |= isTuning && fault.Role != Role.Tuner;
                break;
            case TuneEndEvent:
                CarrierCouldBeTunes = false;
                controllerSetPowerInTune = false;
                operatorOverruledPower = false;
                break;
            case TuneStartEvent:
                CarrierWasSpoilt = false;
                lastSeenSwr = null;
                operatorJoinedCarrier = false;
                operatorKeyedInTuneAt = null;
                break;
        }
    }

    private static bool AsksTuner(TraceEvent happened) =>
        happened
            is BytesEvent { Wire: Role.Tuner }
                or LineEvent { Line: LineEvent.Start }
                or PhaseEvent { Phase: not TunerPhase.Idle };

    private void FollowPower(RfEvent rf, bool isTuning)
    {
        var before = offeredWatts;
        offeredWatts = rf.OfferedWatts ?? rf.Watts;
        watts = rf.Watts;

        // A tuner that lets an amplifier back in does not make the carrier its own.
        if (offeredWatts > before && rf.Cause != Cause.Tuner)
        {
            RfIsControllers = rf.Cause == Cause.Controller && !OperatorOverruledPower;
            couldKnowOfRfAt = isTuning ? now + TimeToNotice : now;
            powerRoseAt = now;
        }

        var isAnothersChange = rf.Cause is Cause.Operator or Cause.AnotherStation;
        if (before == 0 && RfIsControllers)
        {
            CarrierWasSpoilt = false;
        }

        if (offeredWatts == 0 || !RfIsControllers || isAnothersChange)
        {
            CarrierWasSpoilt = rf.Cause != Cause.Controller;
            carrierWentAt = now;
        }
    }

    private void FollowMatch(RfEvent rf)
    {
        if (rf.Watts == 0)
        {
            return;
        }

        var isTunesOwn = rf.Cause is Cause.Controller or Cause.Tuner;
        lastSeenSwr = isTunesOwn ? rf.FinalsSwr ?? rf.Swr : null;
        matchWasSpoilt &= !isTunesOwn;
    }
}
