using TunerBench.Firmware;
using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Fitting;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Controllers;

/// <summary>A firmware image on its board.</summary>
internal sealed class ImageController(Cast cast, IFirmware image, Board board) : ButtonController(cast)
{
    private FittedBoard? processor;

    protected override TimeSpan LongestBoot => board.Boot;

    protected override TimeSpan? UsualPress => board.Presses is [var first, ..] ? first : null;

    /// <summary>Where the board can tell, the firmware has booted once it has powered the tuner's interface.</summary>
    protected override bool HasBooted =>
        board.Pins.ContainsKey(Signals.InterfacePower) && !Cast.World.InterfaceOff.IsAsserted;

    public static ControllerFiller Filler(IFirmware image, Board board) =>
        new(cast => new ImageController(cast, image, board))
        {
            UsualTuner = board.Pins.ContainsKey(Signals.Start) ? "ah-4" : null,
        };

    public override void Dispose()
    {
        processor?.Dispose();
        base.Dispose();
    }

    protected override void Start() =>
        processor = FirmwareController.SwitchOn(Cast.World, Cast.Wiring.Claim(Role.Radio), Panel, board, image);
}
