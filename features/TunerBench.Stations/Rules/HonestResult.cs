using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>Success is claimed only if the true SWR is within the limit.</summary>
internal sealed class HonestResult() : Rule("honest-result", Sight.Rf)
{
    /// <summary>100 ohms is exactly 2, whatever the last bit of the arithmetic says.</summary>
    private const double Rounding = 1e-9;

    public override Breach? Observe(TraceEvent happened, Scene scene)
    {
        var limit = scene.Limits.Swr;
        return happened is TuneEndEvent { Succeeded: true, TrueSwr: { } swr } && swr > limit + Rounding
            ? new(
                $"success was reported at a true SWR of {new Swr(swr)}, and the limit is {new Swr(limit)}",
                happened.At
            )
            : null;
    }
}
