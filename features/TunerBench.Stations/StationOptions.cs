using TunerBench.Firmware.Chips;
using TunerBench.Stations.Controllers;
using TunerBench.Stations.Kinds;
using TunerBench.Stations.Ports;
using TunerBench.Stations.Roles;
using TunerBench.Traces.Events;

namespace TunerBench.Stations;

/// <summary>What fills a station's roles. A scenario never says; the command line does.</summary>
internal sealed record StationOptions
{
    public long Seed { get; init; }

    public bool IsIdeal { get; init; }

    /// <summary>What scenarios can name; null for the standard catalog.</summary>
    public Catalog? Catalog { get; init; }

    public RadioChoice Radio { get; init; } = SimulatedRadio.Choice;

    public TunerChoice Tuner { get; init; } = SimulatedTuner.Choice;

    /// <summary>Overrules the controller that a scenario names.</summary>
    public ControllerChoice? Controller { get; init; }

    /// <summary>What "the usual radio" is.</summary>
    public RadioKind? UsualRadio { get; init; }

    /// <summary>The model that "the usual tuner" is. With null, the controller's kind decides.</summary>
    public string? UsualTuner { get; init; }

    public WiringOptions Wiring { get; init; } = new();

    /// <summary>The rules that are waived in every scenario.</summary>
    public List<string> Waived { get; init; } = [];

    /// <summary>What a served station cannot see, of what its roles would show.</summary>
    public Visibility Unseen { get; init; }

    /// <summary>Where a scenario's paths start from.</summary>
    public string Folder { get; init; } = ".";

    /// <summary>Served to other programs with no end, so it keeps real time and only its recent events.</summary>
    public bool IsServed { get; init; }

    /// <summary>
    /// A built-in scenario promises the situation in its title, so it is skipped if that does not arise.
    /// </summary>
    public bool IsBuiltInScenario { get; init; }

    /// <summary>Whether the station is in a user's own test process, whose code may leave virtual time.</summary>
    public bool RunsUsersCode { get; init; }

    /// <summary>
    /// A test calls each step itself, so nothing says what will follow it, or that a verdict will be asked.
    /// </summary>
    public bool IsDrivenByCode { get; init; }

    public Instruments Instruments { get; init; } = Instruments.None;

    public CancellationToken Interrupt { get; init; }

    /// <summary>
    /// Told at once when a real radio could not be made safe, even in a run that is being interrupted.
    /// </summary>
    public Action<string>? OnDanger { get; init; }

    public Visibility Visibility => Radio.Shows & Tuner.Shows & ~Unseen;

    public bool HasHardware => Choices.Any(choice => choice.IsHardware);

    /// <summary>How many scenarios run side by side; null to go by the subject and the machine.</summary>
    public int? Jobs { get; init; }

    /// <summary>Steps that every scenario gets after its own set-up.</summary>
    public IReadOnlyList<string> Given { get; init; } = [];

    public bool HasProgram => Controller is { IsProgram: true };

    /// <summary>Lets a test drive a served station without waiting.</summary>
    public bool IsServedOnVirtualTime { get; init; }

    public bool IsRealTime =>
        (IsServed && !IsServedOnVirtualTime) || Wiring.IsThroughTheSystem || (HasOutsider && !Wiring.HasVirtualClock);

    /// <summary>Whether the bench and a chip's process take turns as fast as they can.</summary>
    public bool TakesTurnsWithChip =>
        !IsRealTime && Instruments.Debugged is null && Choices.Any(choice => choice.Firmware?.HasOwnProcess == true);

    /// <summary>Whether two scenarios would want the same port or program.</summary>
    public bool SharesPorts =>
        Choices.Any(choice => choice.IsOutside && choice is not ControllerChoice { IsProgram: true })
        || (Wiring.Pairs.Count > 0 && Wiring.SparePairs is null);

    private bool HasOutsider => Choices.Any(choice => choice.IsOutside);

    private RoleChoice[] Choices => [Radio, Tuner, Controller ?? ControllerChoice.Drivers];
}
