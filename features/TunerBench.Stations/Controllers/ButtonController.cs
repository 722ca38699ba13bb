using TunerBench.Drivers.Tuning;
using TunerBench.Simulators.Devices.Bridge;
using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Controllers;

/// <summary>Works a controller that has only a button and lamps, as its owner would.</summary>
internal abstract class ButtonController(Cast cast) : Controller
{
    private static readonly TimeSpan LongestPress = TimeSpan.FromSeconds(30);

    private TimeSpan? nextPress;
    private bool isOn;

    public override TimeSpan RunOn => TimeSpan.FromSeconds(5);

    protected Cast Cast => cast;

    protected ButtonPanel Panel { get; } = new(cast.World.Trace);

    protected virtual TimeSpan LongestBoot => TimeSpan.Zero;

    protected virtual bool HasBooted => true;

    public override void Prepare()
    {
        if (!isOn)
        {
            isOn = true;
            SwitchOn();
            cast.Clock.RunUntil(() => HasBooted, LongestBoot);
        }
    }

    public override void PressNextFor(TimeSpan length) => nextPress = length;

    public override Task<TuneResult> TuneAsync(CancellationToken cancellationToken)
    {
        var tune = new ButtonTune(cast, Panel, nextPress ?? LongestPress);
        nextPress = null;
        return tune.RunAsync(cancellationToken);
    }

    protected abstract void SwitchOn();
}
