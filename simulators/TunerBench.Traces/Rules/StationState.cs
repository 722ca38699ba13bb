using TunerBench.Traces.Events;

namespace TunerBench.Traces.Rules;

/// <summary>What the events so far say is going on. It spares each rule from keeping the same notes.</summary>
internal sealed class StationState
{
    public Limits Limits { get; private set; } = new();

    public bool IsTuning { get; private set; }

    /// <summary>Whether the radio has run a tune of its own since the last tune began.</summary>
    public bool RadioRanTune { get; private set; }

    /// <summary>Whether the controller has sent a byte or moved START or PTT since the last tune began.</summary>
    public bool ControllerHasActed { get; private set; }

    /// <summary>Whether the radio is keyed, and the controller has keyed it, alone or over someone else.</summary>
    public bool ControllerIsKeying { get; private set; }

    /// <summary>Whether the radio is keyed, and it was the operator who keyed it last.</summary>
    public bool OperatorIsKeying { get; private set; }

    public RfEvent Rf { get; private set; } = new(0, 0, 0, 0, 0);

    /// <summary>Null unless the radio is keyed and waiting for audio.</summary>
    public OpenMicEvent? OpenMic { get; private set; }

    /// <summary>The forward power at the tuner.</summary>
    public double Watts => Rf.Watts;

    /// <summary>The power that is asked for, before fold-back.</summary>
    public double OfferedWatts => Rf.OfferedWatts ?? Rf.Watts;

    public TunerPhase Phase { get; private set; }

    public Dial Dial { get; } = new();

    public LatestActs Acts { get; } = new();

    public void Follow(TraceEvent happened)
    {
        Acts.Follow(happened, IsTuning, Limits);
        Dial.FollowTime(happened.At);
        if (happened.Cause == Cause.Controller)
        {
            ControllerHasActed |= happened is BytesEvent or LineEvent { Line: LineEvent.Start or LineEvent.Ptt };
            ControllerIsKeying |= happened is TakeoverEvent;
        }

        switch (happened)
        {
            case LineEvent { Line: LineEvent.Ptt } ptt:
                ControllerIsKeying = ptt is { Asserted: true, Cause: Cause.Controller };
                OperatorIsKeying = ptt is { Asserted: true, Cause: Cause.Operator };
                OpenMic = null;
                break;
            case TakeoverEvent takeover:
                OperatorIsKeying = happened.Cause == Cause.Operator;
                ControllerIsKeying &= !takeover.IsAlone;
                break;
            case RfEvent rf:
                Rf = rf;
                OpenMic = rf.Watts > 0 ? null : OpenMic;
                break;
            case OpenMicEvent mic:
                OpenMic = mic.Watts > 0 ? mic : null;
                break;
            case DialEvent dial:
                Dial.Follow(dial, IsTuning, Limits);
                break;
            case SettingEvent { Cause: Cause.Operator } setting when IsTuning:
                Dial.FollowOperator(setting);
                break;
            case PhaseEvent phase:
                Phase = phase.Phase;
                break;
            case TuneStartEvent:
                IsTuning = true;
                ControllerHasActed = false;
                RadioRanTune = false;
                Dial.BeginTune(Limits);
                break;
            case RadioTuneEvent:
                RadioRanTune = true;
                break;
            case TuneEndEvent:
                IsTuning = false;
                break;
            case LimitsEvent changed:
                Limits = changed.Limits;
                break;
        }
    }
}
