using TunerBench.Drivers.Tuning;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Bridge;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Controllers;

/// <summary>
/// One press: holds the button until the controller reacts, and watches until it has finished or is overdue.
/// </summary>
internal sealed class ButtonTune(Cast cast, ButtonPanel panel, TimeSpan press)
{
    private static readonly TimeSpan Glance = Duration.Ms(5);

    /// <summary>With no lamp to go by, a controller has finished when it has changed nothing for this long.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);

    private readonly World world = cast.World;
    private readonly TimeSpan pressedAt = cast.Clock.Now;
    private TimeSpan? reactedAt;
    private TimeSpan? changedAt;
    private TimeSpan? keyedAt;
    private bool usesLamp;

    private TimeSpan Now => world.Clock.Now;

    private TimeSpan KeyDownLimit => cast.Rules.Limits.KeyDown;

    private bool IsIgnored => reactedAt is null && Now - pressedAt >= press + Quiet;

    private bool HasGoneQuiet => Now - changedAt >= Quiet && !world.Ptt.IsAsserted && !world.Start.IsAsserted;

    private bool HasFinished => usesLamp ? !panel.BusyLamp.IsAsserted : HasGoneQuiet;

    public async Task<TuneResult> RunAsync(CancellationToken cancellationToken)
    {
        world.Trace.Recorded += Watch;
        panel.Button.Drive(true, Cause.Operator);
        while (!HasFinished && !IsOverdue() && !IsIgnored && !cancellationToken.IsCancellationRequested)
        {
            await Task.Delay(Glance, world.Clock, CancellationToken.None);
            panel.Button.Drive(reactedAt is null && Now - pressedAt < press, Cause.Operator);
        }

        panel.Button.Drive(false, Cause.Operator);
        world.Trace.Recorded -= Watch;
        return new() { ConfirmedReceiving = true, Error = Failure() };
    }

    private bool IsOverdue()
    {
        var sinceReaction = Now - reactedAt;
        if (keyedAt is { } keyed)
        {
            return Now - keyed > KeyDownLimit + Glance || sinceReaction > KeyDownLimit * 4;
        }

        // Once it has unkeyed in time, it gets as long again to put things back.
        return sinceReaction > (KeyDownLimit * 2) + Glance;
    }

    private void Watch(TraceEvent happened)
    {
        usesLamp |= panel.BusyLamp.IsAsserted;
        keyedAt = world.Ptt.IsAsserted ? keyedAt ?? Now : null;
        if (
            happened
            is StateEvent { Device: "radio" }
                or LineEvent { Line: LineEvent.Ptt or LineEvent.Start or "busy lamp" }
        )
        {
            reactedAt ??= Now;
            changedAt = Now;
        }
    }

    private string? Failure()
    {
        if (reactedAt is null)
        {
            return $"the controller did not react to a press of {press.Text()}; "
                + "is the radio at the address that it expects?";
        }

        if (!HasFinished)
        {
            return "the controller had not finished when the key-down limit passed";
        }

        return panel.KeyLamp.IsAsserted ? "the controller left its lamp on, which means failure" : null;
    }
}
