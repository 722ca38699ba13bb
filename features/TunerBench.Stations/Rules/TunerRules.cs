using TunerBench.Simulators.Tracing;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Rules;

internal sealed class TunePower(Station station)
    : Rule(station, "tune-power", "RF during a search never exceeds the tuner's tuning limit.")
{
    public override void Observe(TraceEvent happened)
    {
        // A controller that walks the relays is searching, whether or not it has told the tuner.
        var watts = happened switch
        {
            RfEvent or PhaseEvent when Station.SimulatedTuner?.Phase == TunerPhase.Searching => Station
                .World
                .Rf
                .Forward
                .Watts,
            RelayEvent relays when Station.Tunes.IsRunning => relays.Watts,
            _ => 0,
        };
        if (watts > 0 && watts > Station.Tuner.TuningLimit.Watts)
        {
            Break($"{new Power(watts)} during a search, and the limit is {Station.Tuner.TuningLimit}");
        }
    }
}

internal sealed class NoHotSwitching(Station station)
    : Rule(station, "no-hot-switching", "No relay moves above the tuner's switching limit.")
{
    public override void Observe(TraceEvent happened)
    {
        if (happened is RelayEvent { Moved: > 0 } relays && relays.Watts > Station.Tuner.SwitchingLimit.Watts)
        {
            Break($"relays moved at {new Power(relays.Watts)}, and the limit is {Station.Tuner.SwitchingLimit}");
        }
    }
}

internal sealed class NoRfDuringRecall(Station station)
    : Rule(
        station,
        "no-rf-during-recall",
        "There is no RF while a tuner that forbids it recalls a memory or goes to bypass."
    )
{
    public override void Observe(TraceEvent happened)
    {
        if (
            happened is RfEvent or PhaseEvent
            && Station.SimulatedTuner is { Phase: TunerPhase.Recalling, Model.ForbidsRfDuringRecall: true }
            && Station.World.Rf.Forward.Watts > 0
        )
        {
            Break($"{Station.World.Rf.Forward} while the tuner was recalling or bypassing");
        }
    }
}
