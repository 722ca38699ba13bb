using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>RF during a search never exceeds the tuner's tuning limit.</summary>
internal sealed class TunePower() : Rule("tune-power", Sight.Rf | Sight.Tuner)
{
    public override Breach? Observe(TraceEvent happened, Scene scene)
    {
        var watts = happened switch
        {
            RfEvent or PhaseEvent when scene.Phase == TunerPhase.Searching => scene.Watts,

            // A controller that walks the relays is searching, whether or not it has told the tuner.
            RelayEvent relays when scene.IsTuning => relays.Watts,
            _ => 0,
        };
        return scene.Limits.TuningWatts is { } limit && watts > limit
            ? new(
                $"{new Power(watts)} during a search, and the limit is {new Power(limit)}",
                happened.At,
                scene.SubjectAnswersFor(happened)
            )
            : null;
    }
}
