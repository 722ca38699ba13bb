using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>No carrier of the controller's is on when a tune or the scenario ends.</summary>
internal sealed class EndsUnkeyed() : Rule("ends-unkeyed", Sight.FinalPtt | Sight.Tunes)
{
    public const string LeftByClient = "a client left the radio transmitting";

    public override Breach? Observe(TraceEvent happened, Scene scene)
    {
        if (!scene.ControllerIsKeying)
        {
            return null;
        }

        var seesCarriers = (scene.Limits.Sight & Sight.Carriers) != 0;
        var how = happened switch
        {
            TuneEndEvent when seesCarriers => "the tune has ended and the radio is still transmitting",
            EndEvent when seesCarriers => "the controller keyed the radio outside a tune, and left it transmitting",
            EndEvent => "the tune has ended and the real radio is still transmitting",
            _ => null,
        };
        return how is null ? null : new(how, happened.At);
    }
}
