using TunerBench.Drivers.Tuning;
using TunerBench.Simulators.Antennas;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations;
using TunerBench.Stations.Controllers;
using TunerBench.Stations.Hardware;
using TunerBench.Stations.Kinds;
using TunerBench.Stations.Ports;
using TunerBench.Stations.Probing;
using TunerBench.Stations.Rules;

namespace TunerBench.Steps.Stations;

/// <summary>One scenario's radio, tuner, antenna and controller, with the rules watching. Ask for it in a binding's constructor.</summary>
public sealed partial class Station : IDisposable
{
    private const int LiveEventsKept = 20_000;

    private readonly Dictionary<Role, Probe> probes = [];
    private readonly CancellationTokenRegistration wakeOnInterrupt;
    private RadioKind? radioKind;
    private TunerKind? tunerKind;

    internal Station(StationOptions options)
    {
        Options = options;
        Clock = new() { Wall = options.IsRealTime ? new() : null, Interrupt = options.Interrupt };
        wakeOnInterrupt = Clock.Wall is { } wall ? options.Interrupt.Register(wall.Wake) : default;
        World = new(Clock, options.Seed) { IsIdeal = options.IsIdeal };
        (World.Trace.Keep, World.Trace.MustBeWhole) = (
            options.IsLive ? LiveEventsKept : Trace.MostKept,
            !options.IsLive
        );
        Wiring = new(this);
        Rules = new(this);
        Tunes = new(this);
        Replay = new(this);
    }

    /// <summary>The station's time. Run a step's async code with it.</summary>
    public Scheduler Clock { get; }

    internal StationOptions Options { get; }

    internal World World { get; }

    internal Wiring Wiring { get; }

    internal RuleBook Rules { get; }

    internal Tunes Tunes { get; }

    internal Replay Replay { get; }

    internal List<string> Warnings { get; } = [];

    internal Radio? SimulatedRadio { get; private set; }

    internal Tuner? SimulatedTuner { get; private set; }

    internal RealRadio? RealRadio { get; private set; }

    internal RadioKind RadioKind =>
        radioKind
        ?? throw new InputException(
            "The station has no radio yet. Begin with a step such as: Given an IC-7300 on 14.074 MHz in USB at 100 W"
        );

    internal TunerKind TunerKind =>
        tunerKind
        ?? throw new InputException("The station has no tuner yet. Add a step such as: Given a mAT-1500Pro tuner");

    internal Radio Radio =>
        SimulatedRadio
        ?? throw new ScenarioSkippedException($"it needs a simulated radio, and the {RadioKind.Model.Title} is real");

    internal Tuner Tuner =>
        SimulatedTuner
        ?? throw new ScenarioSkippedException($"it needs a simulated tuner, and the {TunerKind.Model.Title} is real");

    /// <summary>Whether the scenario has set the radio's address, which a controller's habits must then not override.</summary>
    internal bool AddressIsStated { get; set; }

    /// <summary>Set once steps can come over HTTP.</summary>
    internal bool ReadsOnlyInsideItsFolder { get; set; }

    internal byte RadioAddress => SimulatedRadio?.Address ?? Options.RadioAddress ?? RadioKind.Model.Address;

    /// <summary>Whether the bench knows the radio's true state.</summary>
    internal bool SeesRadio => Options.RealRadio is null;

    /// <summary>Whether the bench knows the true RF at the tuner.</summary>
    internal bool SeesRf => !Options.HasHardware;

    internal TraceHeader Header => new(radioKind?.Model.Name, tunerKind?.Model.Name, Options.Seed);

    /// <inheritdoc/>
    public void Dispose()
    {
        MakeSafe();
        Tunes.Dispose();
        Wiring.Dispose();
        wakeOnInterrupt.Dispose();
        Clock.Wall?.Dispose();
    }

    /// <summary>Says what the devices are, without simulating them.</summary>
    internal void Name(RadioKind? radio, TunerKind? tuner) =>
        (radioKind, tunerKind) = (radio ?? radioKind, tuner ?? tunerKind);

    internal void AddRadio(RadioKind kind)
    {
        radioKind = radioKind is null
            ? kind
            : throw new InputException(
                $"The station already has an {radioKind.Model.Title}, and can have only one radio."
            );
        if (Options.RealRadio is var (real, port))
        {
            RealRadio =
                real == kind
                    ? new(this, port)
                    : throw new ScenarioSkippedException(
                        $"it is for an {kind.Model.Title}, and the real radio is an {real.Model.Title}"
                    );
        }
        else
        {
            SimulatedRadio = new(World, kind.Model);
        }
    }

    internal void AddTuner(TunerKind kind)
    {
        tunerKind = tunerKind is null
            ? kind
            : throw new InputException(
                $"The station already has a {tunerKind.Model.Title}, and can have only one tuner."
            );
        if ((Options.RealTuner?.Kind ?? Options.FirmwareTuner?.Kind) is { } given && given != kind)
        {
            throw new ScenarioSkippedException(
                $"it is for a {kind.Model.Title}, and the tuner under test is a {given.Model.Title}"
            );
        }

        if (Options.RealTuner is var (_, port))
        {
            RealTuner.Connect(this, port);
            return;
        }

        SimulatedTuner = Options.FirmwareTuner is var (_, board, image)
            ? Wiring.Own(new Firmware.FirmwareTuner(World, kind.Model, board, image))
            : kind.Model.Create(World);
        Wiring.OnEachTunerPort = SimulatedTuner.Connect;
    }

    /// <summary>Ends whatever a real radio is doing, even after an interrupt. Returns what could not be done, once.</summary>
    internal string? MakeSafe()
    {
        if (RealRadio is null)
        {
            return null;
        }

        Clock.Interrupt = default;
        try
        {
            Tunes.Abandon();
        }
        catch (Exception error) when (error is Firmware.FirmwareFailedException or InputException)
        {
            // The controller is past helping, and the unkey below does not need it.
        }

        return RealRadio.End();
    }

    internal void UseAntenna(IAntenna antenna)
    {
        ChangeAntenna(now => now with { Radiator = antenna });
        Warnings.AddRange((antenna as Sweep)?.Warnings ?? []);
    }

    internal void ChangeAntenna(Func<Installation, Installation> change) =>
        World.Rf.Antenna = SeesRf
            ? change(World.Rf.Antenna as Installation ?? new(World.Rf.Antenna))
            : throw new ScenarioSkippedException("it sets the antenna, and a real device has a real one");

    internal T TunerAs<T>(string what) =>
        Tuner is T wanted
            ? wanted
            : throw new InputException($"This step is for {what}, and the tuner is a {TunerKind.Model.Title}.");

    internal T DriverAs<T>(string what)
        where T : ITuner =>
        Tunes.Drivers.Tuner is T wanted
            ? wanted
            : throw new InputException($"This step is for {what}, and the tuner is a {TunerKind.Model.Title}.");

    internal DeviceModel ModelOf(Role role) => role == Role.Radio ? RadioKind.Model : TunerKind.Model;

    internal Probe ProbeOn(Role role) =>
        probes.TryGetValue(role, out var probe) ? probe : probes[role] = new(this, role);

    internal Protocol ProtocolOf(Role role) => Catalog.ProtocolOf(Header, role);

    internal List<Frame> Traffic() => TrafficReader.ReadAll(World.Trace.Events, ProtocolOf);

    /// <summary>The verdict that no step gives: every rule held or was excused, and every planned fault fired.</summary>
    /// <exception cref="StepFailedException">It does not stand.</exception>
    internal void Conclude()
    {
        Tunes.Finish();
        Tunes.RunOn();
        var complaints = Rules
            .Conclude()
            .Select(rule => $"the rule \"{rule.Name}\" is broken: {rule.Breach}")
            .Concat(
                World
                    .Faults.Planned.Where(fault => fault.Fired == 0)
                    .Select(fault => $"the planned fault never fired, so nothing was shown about it: {fault.Step}")
            )
            .Concat(
                Tunes.Drivers.UnexpectedError is { } error
                    ? [$"a driver call failed, and no step expected that: {error.Message}"]
                    : []
            )
            .ToList();
        if (complaints.Count > 0)
        {
            throw new StepFailedException(string.Join('\n', complaints));
        }
    }
}
