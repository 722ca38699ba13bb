using TunerBench.Drivers.Tuning;
using TunerBench.Simulators.Devices.Bridge;
using TunerBench.Simulators.Tracing;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Controllers;

/// <summary>
/// Works a controller that has only a button and lamps, as its owner would: waits for it to boot, holds the button
/// until it reacts, and watches until it has finished or the key-down limit has passed.
/// </summary>
internal sealed class ButtonController(
    Station station,
    Func<ButtonPanel, IDisposable?> switchOn,
    Func<bool> hasBooted,
    TimeSpan longestBoot
) : IController
{
    private static readonly TimeSpan LongestPress = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Glance = Duration.Ms(5);

    /// <summary>With no lamp to go by, a controller has finished when it has changed nothing for this long.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);

    private IDisposable? device;
    private bool isOn;

    public ButtonPanel Panel { get; } = new(station.World.Trace);

    /// <summary>For a controller whose button only a person can press.</summary>
    public Action? Prompt { get; init; }

    /// <summary>False for our own model, which is known to do nothing more once its lamp is out.</summary>
    public bool RunsOn { get; init; } = true;

    /// <summary>Lets go after this long, for one tune, whether or not it has reacted.</summary>
    public TimeSpan? NextPress { get; set; }

    public void Prepare()
    {
        if (!isOn)
        {
            (isOn, device) = (true, switchOn(Panel));
            station.Clock.RunUntil(hasBooted, longestBoot);
        }
    }

    public async Task<TuneResult> TuneAsync(CancellationToken cancellationToken)
    {
        var (world, clock) = (station.World, station.Clock);
        var (pressedAt, usesLamp, press) = (clock.Now, false, NextPress ?? LongestPress);
        NextPress = null;
        TimeSpan? reactedAt = null,
            changedAt = null,
            keyedAt = null;
        void Watch(TraceEvent happened)
        {
            usesLamp |= Panel.BusyLamp.IsAsserted;
            keyedAt = world.Ptt.IsAsserted ? keyedAt ?? clock.Now : null;
            if (happened is StateEvent { Device: "radio" } or LineEvent { Line: "PTT" or "START" or "busy lamp" })
            {
                (reactedAt, changedAt) = (reactedAt ?? clock.Now, clock.Now);
            }
        }

        bool HasFinished() =>
            usesLamp
                ? !Panel.BusyLamp.IsAsserted
                : clock.Now - changedAt >= Quiet && !world.Ptt.IsAsserted && !world.Start.IsAsserted;

        // Once it has unkeyed in time, it gets as long again to put things back.
        bool IsOverdue() =>
            clock.Now - (keyedAt ?? reactedAt) > station.Rules.KeyDownLimit * (keyedAt is null ? 2 : 1) + Glance
            || clock.Now - reactedAt > station.Rules.KeyDownLimit * 4;
        world.Trace.Recorded += Watch;
        Panel.Button.Drive(true);
        Prompt?.Invoke();
        while (
            !HasFinished()
            && !IsOverdue()
            && (reactedAt is not null || clock.Now - pressedAt < press + Quiet)
            && !cancellationToken.IsCancellationRequested
        )
        {
            await Task.Delay(Glance, clock, CancellationToken.None);
            Panel.Button.Drive(reactedAt is null && clock.Now - pressedAt < press);
        }

        Panel.Button.Drive(false);
        world.Trace.Recorded -= Watch;
        return new()
        {
            ConfirmedReceiving = true,
            Error =
                reactedAt is null
                    ? $"the controller did not react to a press of {press.Text()}; is the radio at the address that it expects?"
                : !HasFinished() ? "the controller had not finished when the key-down limit passed"
                : Panel.KeyLamp.IsAsserted ? "the controller left its lamp on, which means failure"
                : null,
        };
    }

    public void Dispose() => device?.Dispose();
}
