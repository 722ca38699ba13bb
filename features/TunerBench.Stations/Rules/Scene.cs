using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>What the events so far say is going on. It spares each rule from keeping the same notes.</summary>
internal sealed class Scene
{
    public Limits Limits { get; private set; } = new();

    public bool IsTuning { get; private set; }

    /// <summary>Whether the controller has sent a byte or moved START or PTT since the last tune began.</summary>
    public bool ControllerHasActed { get; private set; }

    /// <summary>Whether the radio is keyed, and the controller has keyed it, alone or over someone else.</summary>
    public bool ControllerIsKeying { get; private set; }

    /// <summary>The forward power at the tuner.</summary>
    public double Watts { get; private set; }

    public TunerPhase Phase { get; private set; }

    public void Follow(TraceEvent happened)
    {
        var isControllers = happened.Cause == Cause.Controller;
        switch (happened)
        {
            case BytesEvent or LineEvent { Line: LineEvent.Start }:
                ControllerHasActed |= isControllers;
                break;
            case LineEvent { Line: LineEvent.Ptt } ptt:
                ControllerHasActed |= isControllers;
                ControllerIsKeying = ptt.Asserted && isControllers;
                break;
            case TakeoverEvent:
                ControllerIsKeying |= isControllers;
                break;
            case RfEvent rf:
                Watts = rf.Watts;
                break;
            case PhaseEvent phase:
                Phase = phase.Phase;
                break;
            case TuneStartEvent:
                IsTuning = true;
                ControllerHasActed = false;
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
