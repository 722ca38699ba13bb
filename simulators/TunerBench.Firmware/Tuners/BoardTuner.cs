using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Displays;
using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Motors;
using TunerBench.Simulators.Wires;
using TunerBench.Traces.Events;

namespace TunerBench.Firmware.Tuners;

/// <summary>
/// A tuner that searches by itself, as its owner meets it: buttons, a display, and a wish for a carrier.
/// </summary>
internal abstract class BoardTuner : Tuner
{
    public const string TuneButton = "TUNE";

    /// <summary>Some firmware ignores a button that is already down when it first looks.</summary>
    private static readonly TimeSpan FirstLook = Duration.Ms(200);

    private readonly Dictionary<string, SignalLine> buttons = [];
    private Cause setOffBy = Cause.Tuner;

    protected BoardTuner(World world, BoardTunerModel model)
        : base(world, model)
    {
        BoardModel = model;
        Motors = Board.TurningParts.ConvertAll(turning => new Motor(
            turning.Motor.Name,
            turning.Mechanism,
            world.Clock,
            world.Faults
        ));
        if (Motors.Count > 0)
        {
            _ = new MotorCircuit(world.Rf, Relays, switched => (VariableNetwork)model.Around(switched), Motors);
        }

        foreach (var (motor, turning) in Motors.Zip(Board.TurningParts))
        {
            _ = new MotorRecorder(motor, turning.Part, world.Clock, world.Trace, world.Rf);
        }
        Request = new(world.Trace, Signals.CarrierRequest);
        foreach (var name in ButtonsOn(Board))
        {
            buttons[name] = new(world.Trace, $"{name} button");
        }

        foreach (var line in buttons.Values.Append(world.Start).Append(world.Ptt))
        {
            line.Changed += asserted => setOffBy = asserted ? line.Cause : setOffBy;
        }
    }

    public BoardTunerModel BoardModel { get; }

    public Board Board => BoardModel.Board;

    public sealed override IReadOnlyList<Motor> Motors { get; }

    public virtual bool HasBooted => MeasuredAt is not null;

    public IReadOnlyDictionary<string, SignalLine> Buttons => buttons;

    /// <summary>Whether it says, on its request pin or on KEY, that it wants a carrier.</summary>
    public bool WantsCarrier => Phase == TunerPhase.Searching;

    /// <summary>How long its TUNE button is pressed for a tune.</summary>
    public virtual TimeSpan UsualPress => Board.Presses.FirstOrDefault(Duration.Ms(500));

    /// <summary>When it last looked at its detector; null until it has booted.</summary>
    public abstract TimeSpan? MeasuredAt { get; }

    public abstract Screen Screen { get; }

    public abstract IEeprom Eeprom { get; }

    private SignalLine Request { get; }

    public static IEnumerable<string> ButtonsOn(Board board) =>
        board.Pins.ContainsKey(Signals.Button) ? board.Inputs.Keys.Prepend(TuneButton) : board.Inputs.Keys;

    public SignalLine Button(string name)
    {
        if (buttons.Count == 0)
        {
            throw new InputException($"The {Model.Title} has no button.");
        }

        // Keys such as * and # differ only in what the lenient search leaves out.
        return buttons.GetValueOrDefault(name)
            ?? Names.Find($"button of the {Model.Title}", name, buttons, button => button.Key).Value;
    }

    /// <summary>Lets time pass until it is ready, or for as long as its board says that can take.</summary>
    public virtual void AwaitBoot()
    {
        if (MeasuredAt is null && World.Clock.RunUntil(() => MeasuredAt is not null, Board.Boot))
        {
            World.Clock.RunFor(FirstLook);
        }
    }

    /// <summary>Asks for a tune in the way that the board's "tuneBy" gives. No time passes.</summary>
    public abstract void AskWithoutButton();

    public override void Connect(ModemPins port)
    {
        if (Model.HasKeyLines)
        {
            port.Driven += (_, _) => World.Start.Drive(port.IsAsserted(ModemLine.Rts), Cause.Controller);
            World.Key.Changed += asserted => port.Sense(ModemLine.Cts, asserted);
        }
    }

    protected void AskForCarrier(bool onRequestPin, bool onKey)
    {
        // Asking is not yet searching, and is put down to whoever set it off. Its relay moves are its own.
        var mover = Asker;
        Asker = setOffBy;
        Phase = onRequestPin || onKey ? TunerPhase.Searching : TunerPhase.Idle;
        Asker = mover;
        Request.Drive(onRequestPin, Cause.Tuner);
        World.Key.Drive(onKey, Cause.Tuner);
    }
}
