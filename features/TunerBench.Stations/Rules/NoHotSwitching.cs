using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>No relay moves above its switching limit.</summary>
internal sealed class NoHotSwitching() : Rule("no-hot-switching", Sight.Rf)
{
    public override Breach? Observe(TraceEvent happened, Scene scene) =>
        happened is RelayEvent { Moved: > 0 } relays && scene.Limits.SwitchingWatts is { } limit && relays.Watts > limit
            ? new($"relays moved at {new Power(relays.Watts)}, and the limit is {new Power(limit)}", happened.At)
            : null;
}
