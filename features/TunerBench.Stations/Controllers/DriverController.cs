using TunerBench.Drivers;
using TunerBench.Drivers.Icom;
using TunerBench.Drivers.Tuning;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Kinds;
using TunerBench.Steps;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Controllers;

/// <summary>Our own drivers as the controller, and as what steps call single operations on.</summary>
internal sealed class DriverController(Station station) : IController
{
    private readonly Dictionary<string, string> options = [];
    private readonly CancellationTokenSource ending = new();
    private IcomRadio? radio;
    private ITuner? tuner;

    /// <summary>Where the scenario makes the driver look for the radio, if not where it is.</summary>
    public byte? Address
    {
        get;
        set => (field, _) = (value, Own);
    }

    public Safeguards Without { get; set; }

    /// <summary>Something else to do under the sequence's carrier, such as a relay walk.</summary>
    public ITuner? InPlaceOfTuner { get; set; }

    /// <summary>The failure of a single operation, until a step has expected it.</summary>
    public DeviceException? UnexpectedError { get; set; }

    /// <summary>When the tune sequence last said that the radio may still be transmitting.</summary>
    public TimeSpan? WarnedAt { get; private set; }

    public IcomRadio Radio =>
        radio ??= new(
            Own.Wiring.LinkTo(Role.Radio),
            station.RadioKind.Driver,
            station.Clock,
            new() { Address = Address ?? station.RadioAddress }
        );

    public ITuner Tuner =>
        tuner ??= station.TunerKind.Driver(new(Own.Wiring.LinkTo(Role.Tuner), station.Clock, options));

    /// <summary>The station, provided that the command line has not put another controller under test.</summary>
    private Station Own =>
        !station.Options.OverridesDrivers
            ? station
            : throw new ScenarioSkippedException("it is about our own drivers, and another controller is under test");

    public void SetOption(string name, string value) =>
        options[DriverSetup.OptionName(Own.TunerKind, name)] = tuner is null
            ? value
            : throw new InputException("The tuner's driver is already in use. Set its options before the first tune.");

    public void Prepare() => _ = (Radio, Tuner);

    public Task<TuneResult> TuneAsync(CancellationToken cancellationToken) =>
        new TuneSequence(
            Radio,
            InPlaceOfTuner ?? Tuner,
            new()
            {
                MaxKeyDown = station.RealRadio is null
                    ? station.Rules.KeyDownLimit
                    : Duration.Min(station.Rules.KeyDownLimit, station.Options.Transmit.LongestCarrier),
                SwrLimit = station.Rules.SwrLimit,
                Warn = Warn,
                Without = Without,
            }
        ).RunAsync(cancellationToken);

    /// <summary>Runs one operation to its end. A device's failure is kept for a later step to expect.</summary>
    public void Call(Func<CancellationToken, Task> operation)
    {
        if (UnexpectedError is { } earlier)
        {
            throw new StepFailedException(
                $"an earlier driver call failed, and no step expected that: {earlier.Message}"
            );
        }

        try
        {
            station.Clock.Run(() => operation(ending.Token));
        }
        catch (DeviceException error)
        {
            UnexpectedError = error;
        }
    }

    /// <summary>Starts an operation that goes on until the scenario ends.</summary>
    public void Begin(Func<CancellationToken, Task> operation) => station.Clock.Start(() => operation(ending.Token));

    public void Dispose()
    {
        ending.Cancel();
        radio?.Dispose();
        tuner?.Dispose();
    }

    private void Warn(string warning)
    {
        WarnedAt = station.Clock.Now;
        station.World.Trace.Add(new NoteEvent("driver", warning));
    }
}
