using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>The controller keys only in a tune, or where the scenario allows it.</summary>
internal sealed class NoStrayCarrier() : Rule("no-stray-carrier", Sight.Carriers | Sight.Tunes)
{
    public override Breach? Observe(TraceEvent happened, Scene scene)
    {
        var keys = happened is LineEvent { Line: LineEvent.Ptt, Asserted: true } or TakeoverEvent;
        var isAllowed = scene.IsTuning || scene.Limits.MayTransmit;
        return keys && happened.Cause == Cause.Controller && !isAllowed
            ? new("the controller keyed the radio outside a tune", happened.At)
            : null;
    }
}
