using TunerBench.Firmware.Avr;
using TunerBench.Running.Exploring;
using TunerBench.Simulators.Faults;
using TunerBench.Stations.Reading;
using TunerBench.Steps.Stations;
using TunerBench.Traces.Events;
using TunerBench.Traces.Rules;

namespace TunerBench.Running.Verifying;

/// <summary>What one run showed. It is small, since thousands are made.</summary>
internal sealed record Observation(Case Case)
{
    /// <summary>Worst first.</summary>
    public IReadOnlyList<Harm> Harms { get; init; } = [];

    public Family Family { get; init; }

    public Rarity Rarity { get; init; }

    public bool IsOfFirmware { get; init; }

    public bool IsOfAvr { get; init; }

    public bool GaveCarrier { get; init; }

    /// <summary>Null if the radio gave no RF.</summary>
    public TimeSpan? FirstCarrierAt { get; init; }

    public bool Succeeded { get; init; }

    /// <summary>Whether the subject itself said that the tune had failed.</summary>
    public bool ClaimedFailure { get; init; }

    /// <summary>Two runs that went differently hardly ever have the same.</summary>
    public (TimeSpan Length, int Events, TraceEvent? LastCarrier) Fingerprint { get; init; }

    /// <summary>Why the run showed nothing, as when its fault changed nothing; null if it counts.</summary>
    public string? WhySkipped { get; init; }

    /// <summary>Why the program needs the real clock for this run.</summary>
    public string? WhyNotFollowed { get; init; }

    /// <summary>How the tune ended, if it failed.</summary>
    public string? TuneError { get; init; }

    public IReadOnlyList<string> Exercised { get; init; } = [];

    public IReadOnlyList<string> Excuses { get; init; } = [];

    /// <summary>What the subject did that would have done harm with another load or a slower tuner.</summary>
    public IReadOnlyList<string> RiskyHabits { get; init; } = [];

    /// <summary>What a chip lost, and the like. A fault can cause these, so only undisturbed runs count.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>The calls that a build for the host only pretends to have.</summary>
    public IReadOnlyList<string> Pretended { get; init; } = [];

    public bool IsCleanTune => Harms.Count == 0 && GaveCarrier;

    public List<string> HarmKinds => [.. Harms.Select(harm => harm.Kind).Distinct()];

    /// <summary>Those that are no news on its station or under its disturbance are left out.</summary>
    public List<Harm> NewHarms => [.. Harms.Where(harm => !Case.KnownHarms.Contains(harm.Kind))];

    public bool Shows(Harm harm) => Harms.Any(other => other.Kind == harm.Kind);

    public static Observation Of(Case tried, Station station)
    {
        var events = station.World.Trace.Events;
        var fault = station.World.Faults.Planned.LastOrDefault(planned => planned.Kind != FaultKind.PttWiring);
        var aftermath = fault is null ? null : Aftermath.Of(station);
        var breaches = station
            .Rules.Broken.Where(rule =>
                station.Equipment.TunerIsSubject || rule.Breach!.Blame is not { IsTunersAlone: true }
            )
            .Select(rule =>
                (Rule: rule, Excuse: aftermath is null ? null : BlameTable.WhyUnavoidable(rule.Breach!, aftermath))
            )
            .ToList();
        var (family, rarity) = Classify(tried.Disturbance, fault);
        return new(tried)
        {
            Harms = [.. breaches.Where(breach => breach.Excuse is null).Select(breach => Harm.Of(breach.Rule, events))],
            Excuses = [.. breaches.Select(breach => breach.Excuse).OfType<string>()],
            Family = family,
            IsOfFirmware = station.Equipment.Boards.Count > 0,
            IsOfAvr = station.Equipment.Boards.Any(board => board.Chip is AvrChip),
            Fingerprint = (
                station.Clock.Now,
                events.Count(happened => happened is not (StepEvent or LimitsEvent)),
                events.LastOrDefault(happened => happened is RfEvent { Watts: > 0 })
            ),
            Rarity = tried.Disturbance?.Rarity ?? rarity,
            GaveCarrier = events.Any(happened =>
                happened is RfEvent { Watts: > 0 } or OpenMicEvent { Cause: Cause.Controller }
            ),
            FirstCarrierAt = events.FirstOrDefault(happened => happened is RfEvent { Watts: > 0 })?.At,
            Succeeded = station.Tunes.Last?.Result.Succeeded == true,
            ClaimedFailure = station.Tunes.Last is { IsClaim: true, Result.Succeeded: false },
            TuneError = station.Tunes.Last?.Result.Error,
            Exercised = [.. station.Rules.All.Where(rule => rule.IsExercised).Select(rule => rule.Name)],
            RiskyHabits = [.. station.Rules.Warnings],
            Remarks =
            [
                .. station.Controller.WhyRadioIsLeftBusy is { } reason ? [reason] : Array.Empty<string>(),
                .. FirmwareNotes.RemarksOf(station.Equipment),
            ],
        };
    }

    private static (Family, Rarity) Classify(Disturbance? disturbance, Fault? fault) =>
        (disturbance, fault) switch
        {
            (null, _) => (Family.None, Rarity.Always),
            ({ Family: { } family }, _) => (family, Rarity.Everyday),
            (_, { IsOfNetwork: true }) => (Family.NetworkFails, RarityOf(fault.Kind)),
            (_, not null) => (FamilyOf(fault.Kind), RarityOf(fault.Kind)),
            _ => (Family.None, Rarity.Rare),
        };

    private static Family FamilyOf(FaultKind kind) =>
        kind switch
        {
            <= FaultKind.CommandByteDoubled
            or FaultKind.Collision
            or FaultKind.SplitWrite
            or FaultKind.Deaf
            or FaultKind.WrongBaud => Family.CommandNotCarriedOut,
            <= FaultKind.ForeignFrameBeforeEcho or FaultKind.AdapterLatency => Family.ReplyUnreliable,

            FaultKind.SlowToUnkey => Family.CommandNotCarriedOut,
            FaultKind.PortVanishes or FaultKind.PortVanishesSilently or FaultKind.IgnoresCancellation =>
                Family.PortLost,
            _ => Family.DeviceMisbehaves,
        };

    private static Rarity RarityOf(FaultKind kind) =>
        kind switch
        {
            FaultKind.CommandMissed or FaultKind.CommandRefused or FaultKind.ReplyLost or FaultKind.ReplyLate =>
                Rarity.Everyday,
            FaultKind.PortVanishes
            or FaultKind.NeverFinishes
            or FaultKind.NeverAcknowledges
            or FaultKind.AdapterLatency => Rarity.Everyday,
            FaultKind.CommandByteLost
            or FaultKind.CommandByteCorrupted
            or FaultKind.CommandByteDoubled
            or FaultKind.Collision => Rarity.Rare,
            FaultKind.ReplyByteLost or FaultKind.ReplyByteCorrupted or FaultKind.ReplyByteDoubled => Rarity.Rare,
            FaultKind.PacketLost or FaultKind.PacketLate => Rarity.Everyday,
            FaultKind.ReplyWrongShape or FaultKind.Noise or FaultKind.WrongBaud => Rarity.Rare,
            _ => Rarity.Occasional,
        };
}
