using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Rf;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Wires;

namespace TunerBench.Simulators.Devices;

/// <summary>What every simulated tuner has: relays in the RF path, a detector, and one job at a time.</summary>
internal abstract class Tuner
{
    protected Tuner(World world, TunerModel model)
    {
        (World, Model, Figures) = (world, model, new(model));
        Relays = new(world, () => model.Built(Figures, world.IsIdeal, world.Seed), model.AtPowerOn);
        Detector = new(world, Relays, () => Figures[TunerModel.Noise] / 100);
        Job = new(world.Clock);
        Figures.Changed += Relays.Refresh;
        world.Speaks(Role.Tuner, model.NewProtocol());
    }

    public World World { get; }

    public TunerModel Model { get; }

    public Figures Figures { get; }

    public Relays Relays { get; }

    public Detector Detector { get; }

    public TunerPhase Phase
    {
        get;
        protected set
        {
            if (field != value)
            {
                field = value;
                OnPhaseChanged();
                World.Trace.Add(new PhaseEvent(value));
            }
        }
    }

    /// <summary>Whether real firmware does its thinking, so that no fault can be put into that.</summary>
    public virtual bool RunsFirmware => false;

    /// <summary>How many matches it remembers.</summary>
    public virtual int Memories => 0;

    /// <summary>The selected socket. The station's one antenna is on whichever that is.</summary>
    public virtual int Antenna => 1;

    public Power TuningLimit => new(Figures[Model.TuningLimit]);

    public Power SwitchingLimit => new(Figures[Model.SwitchingLimit]);

    protected Routine Job { get; }

    /// <summary>Joins a port's control lines to the tuner, if it uses any.</summary>
    public virtual void Connect(ModemPins port) { }

    public virtual void PowerCycle(bool keepsMemory)
    {
        Job.Stop();
        Phase = TunerPhase.Idle;
        Switch(Model.AtPowerOn);
    }

    /// <summary>Commands the relays, and returns how long the tuner believes that they take.</summary>
    public virtual TimeSpan Switch(Setting setting)
    {
        var settling = Figures.Time(Model.Settling);
        Relays.Move(setting, settling);
        return settling;
    }

    protected virtual void OnPhaseChanged() { }

    protected bool Suffers(FaultKind kind) => World.Faults.Strike(kind, Role.Tuner) is not null;

    protected void Note(string text) => World.Trace.Add(new NoteEvent("tuner", text));

    /// <summary>Keeps a search from ending for as long as the fault lasts.</summary>
    protected IEnumerable<TimeSpan> HangWhileFaulty()
    {
        while (Suffers(FaultKind.NeverFinishes))
        {
            yield return Duration.Ms(100);
        }
    }
}
