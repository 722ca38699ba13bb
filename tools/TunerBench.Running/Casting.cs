using TunerBench.Firmware.Avr;
using TunerBench.Firmware.Boards;
using TunerBench.Simulators.Devices.Relay12;
using TunerBench.Stations;
using TunerBench.Stations.Controllers;
using TunerBench.Stations.Hardware;
using TunerBench.Stations.Kinds;
using TunerBench.Stations.Roles;

namespace TunerBench.Running;

/// <summary>Turns what the command line says about the roles into what fills them. Errors name the option.</summary>
internal sealed record Casting
{
    private const string FirmwarePrefix = "firmware:";

    public string? Controller { get; init; }

    public (RadioKind Kind, string Port)? Radio { get; init; }

    /// <summary>The source is a port, or firmware.</summary>
    public (TunerKind Kind, string Source)? Tuner { get; init; }

    public string? Board { get; init; }

    public string? TunerBoard { get; init; }

    public TimeSpan? ProgramTimeout { get; init; }

    public byte? RadioAddress { get; init; }

    public TransmitLimits Transmit { get; init; } = TransmitLimits.Default;

    /// <summary>Asks a person to start a tune on a controller that is on a port.</summary>
    public required Action Prompt { get; init; }

    public StationOptions Options()
    {
        var controllerIsFirmware = Controller is not null && ImageIn(Controller) is not null;
        var tunerIsFirmware = Tuner is var (_, source) && ImageIn(source) is not null;
        if (Board is not null && !controllerIsFirmware && !tunerIsFirmware)
        {
            throw new InputException(
                "--board says how firmware is wired, so it needs --controller firmware:FILE or --tuner "
                    + "relay12=firmware:FILE."
            );
        }

        var controller = Controller is null ? null : Blame.On("--controller", () => ControllerFiller(Controller));
        return new()
        {
            Radio = RadioFiller() with { IsSubject = Radio is not null },
            Tuner = TunerFiller(controllerIsFirmware) with { IsSubject = Tuner is not null },
            Controller = controller?.Fill is null ? controller : controller with { IsSubject = true },
        };
    }

    private static string? ImageIn(string source) =>
        source.StartsWith(FirmwarePrefix, StringComparison.OrdinalIgnoreCase) ? source[FirmwarePrefix.Length..] : null;

    /// <summary>A missing emulator is better found now than in every scenario.</summary>
    private static Board Wired(string option, string name)
    {
        var board = Blame.On(option, () => BoardFile.Load(name));
        _ = AvrHost.Path;
        return board;
    }

    private RadioFiller RadioFiller() =>
        Radio is var (kind, port)
            ? RealRadio.Filler(new(kind, port, RadioAddress ?? kind.Model.Address, Transmit))
            : SimulatedRadio.Filler;

    private TunerFiller TunerFiller(bool boardIsTaken)
    {
        if (Tuner is not var (kind, source))
        {
            return SimulatedTuner.Filler;
        }

        if (ImageIn(source) is not { } path)
        {
            return RealTuner.Filler(kind, source, Transmit.IsAllowed);
        }

        var image = Blame.On("--tuner", () => new AvrImage(path));
        if (kind.Model is not Relay12Model)
        {
            throw new InputException("--tuner: only relay12 has a board for firmware to run on.");
        }

        var board =
            TunerBoard is null && !boardIsTaken
                ? Wired("--board", Board ?? "mega-relay12")
                : Wired("--tuner-board", TunerBoard ?? "mega-relay12");
        return SimulatedTuner.WithFirmware(kind, board, image);
    }

    private ControllerFiller ControllerFiller(string name)
    {
        if (name.Split(':', 2) is not [var prefix, var argument])
        {
            return ControllerKinds.BuiltIn(name);
        }

        return Names.Find("kind of controller", prefix, ["firmware", "program", "port"], known => known) switch
        {
            "firmware" => ImageController.Filler(new(argument), Wired("--board", Board ?? "uno-bridge")),
            "program" => ProgramController.Filler(argument, ProgramTimeout),
            _ => PortController.Filler(argument, Prompt),
        };
    }
}
