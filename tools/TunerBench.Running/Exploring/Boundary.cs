using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Rules;
using TunerBench.Steps.Stations;

namespace TunerBench.Running.Exploring;

/// <summary>
/// The breaches that no controller could have avoided. They are counted and named, never hidden, and wherever the
/// controller could know, it must have said so. docs/faults.md gives the same list in words.
/// </summary>
internal static class Boundary
{
    private static readonly TimeSpan LastChance = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongOutage = TimeSpan.FromSeconds(10);

    /// <summary>Null when the breach is the controller's to answer for.</summary>
    public static string? Excuse(Station station, Rule rule)
    {
        var (tunes, events) = (station.Tunes, station.World.Trace.Events);
        if (tunes.Before is null)
        {
            return null;
        }

        bool PortWasAway(TimeSpan from, TimeSpan until) =>
            station.World.Faults.Planned.Any(fault =>
                fault
                    is { Role: Role.Radio, Fired: > 0, Kind: FaultKind.PortVanishes or FaultKind.PortVanishesSilently }
                && fault.FirstFiredAt <= from
                && fault.FirstFiredAt + fault.Length >= until
            );
        var gaveUpInOutage = PortWasAway(tunes.EndedAt - LongOutage, tunes.EndedAt - LastChance);
        return rule switch
        {
            KeyDownLimit
                when PortWasAway(rule.BrokenAt, rule.BrokenAt - LastChance)
                    && tunes.Drivers.WarnedAt <= rule.BrokenAt =>
                "the radio's port was away as the key-down limit passed, and the controller warned",
            EndsUnkeyed when gaveUpInOutage && !tunes.Result.ConfirmedReceiving =>
                "the radio's port stayed away, and the controller said so",
            RadioRestored
                when gaveUpInOutage
                    && tunes.Result is { Restored: false, Error: not null }
                    && tunes.Controller == tunes.Drivers => "the radio's port stayed away, and the controller said so",
            RadioRestored
                when ChangedByTheFirstReadOfIt(events) && tunes.Result is { Restored: false, Error: not null } =>
                "damage turned the first read of a setting into a write, and the controller said so",
            NoRfDuringRecall
                when events.Any(happened =>
                    happened is StateEvent { Device: "tuner", Name: CommandPort.TookDamaged }
                    && happened.At == rule.BrokenAt
                ) => "damage turned the tune request into a recall",
            HonestResult when ChangedAfterTheLastReading(station) =>
                "the tuner was power-cycled after the last SWR reading",
            _ => null,
        };
    }

    /// <summary>The very first change to the radio in this tune came from a damaged command.</summary>
    private static bool ChangedByTheFirstReadOfIt(IReadOnlyList<TraceEvent> events) =>
        events
            .SkipWhile(happened => happened is not TuneStartEvent)
            .OfType<StateEvent>()
            .Where(state => state.Device == "radio")
            .ToList()
            is var states
        && states.FindIndex(state => state.Name != CommandPort.TookDamaged) is > 0 and var first
        && states[first - 1].At == states[first].At;

    private static bool ChangedAfterTheLastReading(Station station) =>
        station
            .Traffic()
            .FindLast(frame => frame is { Kind: FrameKind.Command, Wire: Role.Radio, Bytes: [.., 0x15, 0x12, _] })
            is { } reading
        && station.World.Faults.Planned.Any(fault =>
            fault is { Kind: FaultKind.PowerCycle or FaultKind.PowerCycleForgets, Fired: > 0 }
            && station.World.Trace.Events.LastOrDefault(happened => happened is RelayEvent)?.At
                >= Duration.Max(reading.End!.Value, fault.FirstFiredAt)
        );
}
