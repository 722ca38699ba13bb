using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>There is no RF while a tuner that forbids it recalls a memory or goes to bypass.</summary>
internal sealed class NoRfDuringRecall() : Rule("no-rf-during-recall", Sight.Rf | Sight.Tuner)
{
    public override Breach? Observe(TraceEvent happened, Scene scene)
    {
        var isForbidden = scene.Phase == TunerPhase.Recalling && scene.Limits.ForbidsRfDuringRecall;
        return happened is RfEvent or PhaseEvent && isForbidden && scene.Watts > 0
            ? new(
                $"{new Power(scene.Watts)} while the tuner was recalling or bypassing",
                happened.At,
                scene.SubjectAnswersFor(happened)
            )
            : null;
    }
}
