using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Fitting;
using TunerBench.Stations;
using TunerBench.Stations.Controllers;
using TunerBench.Stations.Hardware;
using TunerBench.Stations.Kinds;
using TunerBench.Stations.Roles;

namespace TunerBench.Running;

/// <summary>Turns what the command line says about the roles into what fills them. Errors name the option.</summary>
internal sealed record Casting
{
    public string? Controller { get; init; }

    public (RadioKind Kind, string Port)? Radio { get; init; }

    public string? Tuner { get; init; }

    public string? Board { get; init; }

    public string? TunerBoard { get; init; }

    public TimeSpan? ProgramTimeout { get; init; }

    public byte? RadioAddress { get; init; }

    public TransmitLimits Transmit { get; init; } = TransmitLimits.Default;

    /// <summary>Asks a person to start a tune on a controller that is on a port.</summary>
    public required Action Prompt { get; init; }

    private (string, string)? BoardOfTuner
    {
        get
        {
            if (TunerBoard is not null)
            {
                return ("--tuner-board", TunerBoard);
            }

            var controllerIsFirmware = Controller is not null && TunerCasting.ImageIn(Controller) is not null;
            return Board is null || controllerIsFirmware ? null : ("--board", Board);
        }
    }

    public StationOptions Options()
    {
        var controller = Controller is null ? null : ControllerFiller(Controller);
        return new()
        {
            Radio = RadioFiller() with { IsSubject = Radio is not null },
            Tuner = TunerFiller(),
            Controller = controller?.Fill is null ? controller : controller with { IsSubject = true },
        };
    }

    private RadioFiller RadioFiller() =>
        Radio is var (kind, port)
            ? RealRadio.Filler(new(kind, port, RadioAddress ?? kind.Model.Address, Transmit))
            : SimulatedRadio.Filler;

    private TunerFiller TunerFiller()
    {
        var tuner = TunerCasting.Parse(Tuner) with { GivenBoard = BoardOfTuner };
        if (tuner.Port is { } port)
        {
            return RealTuner.Filler(tuner.Kind!, port, Transmit.IsAllowed) with { IsSubject = true };
        }

        if (tuner is { Model: { } model, Source: null, GivenBoard: null } && !Path.HasExtension(model))
        {
            throw new InputException(
                $"--tuner: Say which port it is on, as in {model}=/dev/ttyUSB0 or {model}=COM3; or give "
                    + $"{model}=firmware:FILE."
            );
        }

        return tuner.Simulated();
    }

    private ControllerFiller ControllerFiller(string name)
    {
        if (TunerCasting.ImageIn(name) is not { } image)
        {
            return Blame.On("--controller", () => OtherController(name));
        }

        var board = Blame.On("--board", () => BoardFile.Load(Board ?? "uno-bridge"));
        return ImageController.Filler(Blame.On("--controller", () => FirmwareFile.Load(image, board)), board);
    }

    private ControllerFiller OtherController(string name)
    {
        if (name.Split(':', 2) is not [var prefix, var argument])
        {
            return ControllerKinds.BuiltIn(name);
        }

        return Names.Find("kind of controller", prefix, ["firmware", "program", "port"], known => known) switch
        {
            "program" => ProgramController.Filler(argument, ProgramTimeout),
            _ => PortController.Filler(argument, Prompt),
        };
    }
}
