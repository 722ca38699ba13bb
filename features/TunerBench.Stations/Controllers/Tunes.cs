using TunerBench.Drivers;
using TunerBench.Drivers.Tuning;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Failures;
using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Controllers;

/// <summary>
/// The controller's role: starts and ends a station's tunes, whoever runs them, and remembers the last.
/// </summary>
/// <param name="cast">The radio and the tuner.</param>
/// <param name="given">From the command line. It overrules the controller that a scenario names.</param>
internal sealed class Tunes(Cast cast, ControllerFiller? given) : IDisposable
{
    private static readonly TimeSpan LongestLastCommand = TimeSpan.FromSeconds(1);

    private readonly DriverController drivers = new(cast);
    private ControllerFiller chosen = ControllerFiller.Drivers;
    private CancellationTokenSource? cancel;
    private Controller? controller;
    private Task? running;

    public Controller Controller => controller ??= (given ?? chosen).Fill?.Invoke(cast) ?? drivers;

    /// <summary>False when the command line has put another controller in their place.</summary>
    public bool OffersDrivers => given?.Fill is null;

    public DriverController Drivers
    {
        get
        {
            if (!OffersDrivers)
            {
                throw new ScenarioSkippedException("it is about our own drivers, and another controller is under test");
            }

            return drivers;
        }
    }

    /// <summary>When our drivers last said that the radio may still be transmitting.</summary>
    public TimeSpan? WarnedAt => drivers.WarnedAt;

    public DeviceException? UnexpectedDriverError => drivers.UnexpectedError;

    public bool IsRunning => cast.Rules.Scene.IsTuning;

    public Tune? LastIfAny { get; private set; }

    /// <summary>Waits for a tune that is under way.</summary>
    public Tune Last
    {
        get
        {
            Finish();
            return LastIfAny
                ?? throw new InputException(
                    "The station has not tuned yet. Put this step after: When the station tunes"
                );
        }
    }

    public TuneResult Result => Last.Result;

    public void Choose(ControllerFiller filler)
    {
        if (controller is not null)
        {
            throw new InputException("The controller is already running. Name it before the first tune.");
        }

        chosen = filler;
    }

    public void Start()
    {
        Finish();
        cast.Require(Role.Radio);
        cast.Require(Role.Tuner);
        cast.Radio.PrepareToTune();
        Controller.Prepare();
        cancel = new();
        cast.World.Trace.Add(new TuneStartEvent());
        running = cast.Clock.Start(() => RunAsync(cancel.Token));
    }

    public void Cancel()
    {
        if (cancel is null)
        {
            throw new InputException("No tune has been started. Begin one with: When the station starts tuning");
        }

        cast.Clock.After(TimeSpan.Zero, cancel.Cancel);
    }

    public void Finish()
    {
        if (running is { } tune)
        {
            running = null;
            cast.Clock.Run(() => tune);
        }
    }

    /// <summary>Waits for the tune to key, and says whether its carrier then lasts this long.</summary>
    public bool AwaitCarrier(TimeSpan length)
    {
        var ptt = cast.World.Ptt;
        cast.Clock.RunUntil(() => ptt.IsAsserted || !IsRunning, TimeSpan.FromMinutes(5));
        return !cast.Clock.RunUntil(() => !ptt.IsAsserted, length);
    }

    /// <summary>Any failure will do for a controller from the command line, since the words are our drivers'.</summary>
    public bool FailedSaying(string words) =>
        Result.Error is { } error && (!OffersDrivers || error.Contains(words, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether the last tune said, then or at its end, that the radio may still be transmitting.</summary>
    public bool WarnedOfCarrier() =>
        Result.Error?.Contains(Recovery.MayBeTransmitting, StringComparison.Ordinal) == true
        || WarnedAt >= Last.StartedAt;

    /// <summary>Gives the controller time to do what it should not, after it has seemed to finish.</summary>
    public void RunOn()
    {
        if (controller?.RunOn > TimeSpan.Zero)
        {
            cast.World.Trace.Add(new RunOnEvent());
            cast.Clock.RunFor(controller.RunOn);
        }
    }

    /// <summary>Lets a tune that is under way take its own way out.</summary>
    public void Abandon()
    {
        if (IsRunning)
        {
            Cancel();
            cast.Clock.RunUntil(() => !IsRunning, TimeSpan.FromMinutes(1));
        }
    }

    public void Dispose()
    {
        controller?.Dispose();
        drivers.Dispose();
    }

    private async Task RunAsync(CancellationToken cancellationToken)
    {
        var startedAt = cast.Clock.Now;
        var before = cast.Radio.Simulator?.State;
        var result = await Controller.TuneAsync(cancellationToken);
        await LetLastCommandLeaveAsync();
        LastIfAny = new(result, before, startedAt, cast.Clock.Now);
        double? trueSwr = cast.ShowsRf ? cast.World.Rf.AtRadio.Swr.Ratio : null;
        cast.World.Trace.Add(new TuneEndEvent(result.Succeeded, result.Swr?.Ratio, trueSwr, result.Error));
    }

    /// <summary>A command that is still on the wire when the controller says "done" is part of the tune.</summary>
    private async Task LetLastCommandLeaveAsync()
    {
        var giveUpAt = cast.Clock.Now + LongestLastCommand;
        while (cast.Wiring.IsSending && cast.Clock.Now < giveUpAt)
        {
            await Task.Delay(Duration.Ms(1), cast.Clock);
        }
    }
}
