using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Bridge;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Controllers;

/// <summary>Our model of the published Arduino bridge.</summary>
internal sealed class BridgeController(Cast cast) : ButtonController(cast)
{
    public static ControllerFiller Filler { get; } = new(cast => new BridgeController(cast)) { UsualTuner = "mfj-998" };

    /// <summary>It is known to do nothing more once its lamp is out.</summary>
    public override TimeSpan RunOn => TimeSpan.Zero;

    public override Figures Figures { get; } = new(new BridgeModel());

    protected override TimeSpan LongestBoot => Duration.Ms(BridgeModel.BootTime.Value);

    protected override bool HasBooted => !Cast.World.InterfaceOff.IsAsserted;

    protected override void Start()
    {
        Cast.Radio.SuggestAddress(BridgeModel.RadioAddress);
        _ = new Bridge2011(Cast.World, Cast.Wiring.Claim(Role.Radio), Panel, Figures);
    }
}
