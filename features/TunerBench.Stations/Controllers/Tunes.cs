using TunerBench.Drivers.Tuning;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Hardware;
using TunerBench.Steps;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Controllers;

/// <summary>Starts and ends a station's tunes, whoever the controller is, and remembers the last one for the steps.</summary>
internal sealed class Tunes(Station station) : IDisposable
{
    private static readonly TimeSpan RunOnTime = TimeSpan.FromSeconds(5);

    private CancellationTokenSource? cancel;
    private IController? controller;
    private Task? running;
    private TuneResult? result;

    public DriverController Drivers { get; } = new(station);

    public IController Controller
    {
        get => controller ??= (station.Options.Controller ?? Choice)(station);
        set => controller = value;
    }

    /// <summary>The controller that the scenario names.</summary>
    public Func<Station, IController> Choice
    {
        get;
        set =>
            field = controller is null
                ? value
                : throw new InputException("The controller is already running. Name it before the first tune.");
    } = ControllerKinds.BuiltIn("drivers");

    public bool IsRunning { get; private set; }

    public RadioState? Before { get; private set; }

    /// <summary>The radio as the steps left it, if a controller has run on since.</summary>
    public RadioState? AfterLastStep { get; private set; }

    public bool HasTuned => result is not null;

    /// <summary>A push-button controller goes on running between tunes, and only its lamp says that it has finished.</summary>
    public bool ControllerActsAlone => controller is ButtonController;

    public bool OperatorIsKeying { get; set; }

    /// <summary>Whether the radio was on when the last tune began.</summary>
    public bool RadioWasOn { get; private set; }

    /// <summary>Whether any byte or START edge left the controller in the last tune.</summary>
    public bool SentAnything =>
        station
            .World.Trace.Events.Reverse()
            .TakeWhile(happened => happened is not TuneStartEvent)
            .Any(happened => happened is BytesEvent { IsFromDevice: false } or LineEvent { Line: "START" or "PTT" });

    public TimeSpan StartedAt { get; private set; }

    public TimeSpan EndedAt { get; private set; }

    /// <summary>Waits for a tune that is under way.</summary>
    public TuneResult Result
    {
        get
        {
            Finish();
            return result
                ?? throw new InputException(
                    "The station has not tuned yet. Put this step after: When the station tunes"
                );
        }
    }

    public void Start()
    {
        Finish();
        _ = (station.RadioKind, station.TunerKind);
        if (station.RealRadio is not null && !station.Options.Transmit.IsAllowed)
        {
            throw new ScenarioSkippedException(RealRadio.NeedsPermission);
        }

        if (station.SimulatedRadio is { } radio)
        {
            // An antenna that is unknown here is the scenario's mistake, and better found before anything is keyed.
            station.World.Rf.LoadAt(radio.TransmitFrequency);
        }

        Controller.Prepare();
        (Before, StartedAt, IsRunning, cancel) = (station.SimulatedRadio?.State, station.Clock.Now, true, new());
        RadioWasOn = station.SimulatedRadio?.IsOn == true;
        station.World.Trace.Add(new TuneStartEvent());
        running = station.Clock.Start(RunAsync);
    }

    public void Cancel() =>
        station.Clock.After(
            TimeSpan.Zero,
            (
                cancel
                ?? throw new InputException("No tune has been started. Begin one with: When the station starts tuning")
            ).Cancel
        );

    public void Finish()
    {
        if (running is { } tune)
        {
            running = null;
            station.Clock.Run(() => tune);
        }
    }

    /// <summary>Gives the user's firmware time to do what it should not, after it has seemed to finish.</summary>
    public void RunOn()
    {
        if (controller is ButtonController { RunsOn: true })
        {
            AfterLastStep = station.SimulatedRadio?.State;
            station.Clock.RunFor(RunOnTime);
        }
    }

    /// <summary>Lets a tune that is under way take its own way out.</summary>
    public void Abandon()
    {
        if (IsRunning)
        {
            Cancel();
            station.Clock.RunUntil(() => !IsRunning, TimeSpan.FromMinutes(1));
        }
    }

    public void Dispose()
    {
        controller?.Dispose();
        Drivers.Dispose();
    }

    private async Task RunAsync()
    {
        result = await Controller.TuneAsync(cancel!.Token);
        // A command that is still on the wire when the controller says "done" is part of the tune, be it an unkey or a key.
        for (var waits = 0; waits < 1000 && station.Wiring.IsSending; waits++)
        {
            await Task.Delay(Duration.Ms(1), station.Clock);
        }

        (EndedAt, IsRunning) = (station.Clock.Now, false);
        var trueSwr = station is { SimulatedRadio: not null, SimulatedTuner: not null }
            ? station.World.Rf.AtRadio.Swr.Ratio
            : (double?)null;
        station.World.Trace.Add(new TuneEndEvent(result.Succeeded, result.Swr?.Ratio, trueSwr, result.Error));
    }
}
