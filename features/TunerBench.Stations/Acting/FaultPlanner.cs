using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Failures;
using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Acting;

/// <summary>Plans faults, once it is sure that whatever fills their role can have them.</summary>
internal sealed class FaultPlanner(Cast cast)
{
    private static readonly TimeSpan StuckKeyGlance = Duration.Ms(10);

    private PttCable? pttCable;

    /// <summary>Whether one that never fires skips the scenario, where it would otherwise fail it.</summary>
    public bool AreOptional { get; set; }

    private World World => cast.World;

    /// <summary>For a fault that some part of the station asks about at each of its chances.</summary>
    public void Plan(Fault fault)
    {
        RequireOffered(fault);
        World.Faults.Add(fault);
    }

    public void HealAll()
    {
        World.Faults.HealAll();
        cast.TunerIfAny?.Simulator?.Relays.Refresh();
    }

    public void UnkeyRadio(Fault fault, Cue cue)
    {
        var radio = cast.Radio.Inside;
        PlanAt(fault, cue, () => radio.Key(false, Cause.Fault), onlyIf: () => radio.IsKeyed);
    }

    public void SendRadioToStandby(Fault fault, Cue cue)
    {
        var radio = cast.Radio.Inside;
        PlanAt(fault, cue, () => radio.SetOn(false, Cause.Fault));
    }

    public void PowerCycleTuner(Fault fault, Cue cue)
    {
        var tuner = cast.Tuner.Inside;
        PlanAt(fault, cue, () => tuner.PowerCycle(keepsMemory: fault.Kind == FaultKind.PowerCycle));
    }

    public void TakePortAway(Fault fault, Cue cue)
    {
        var silently = fault.Kind == FaultKind.PortVanishesSilently;
        PlanAt(fault, cue, () => World.Faults.TakePortAway(fault.Role, fault.Length, silently));
    }

    public void Misclock(Fault fault, Cue cue, int baud)
    {
        var tap = cast.Wiring.AdapterOf(fault.Role).Tap;
        PlanAt(fault, cue, () =>
        {
            tap.ForcedBaud = baud;
            World.Clock.After(fault.Length, () => tap.ForcedBaud = null);
        });
    }

    /// <param name="step">The sentence that asked for it.</param>
    /// <param name="aim">When they are stuck.</param>
    /// <param name="names">Such as L1 and C12.</param>
    /// <param name="on">Whether they are stuck on.</param>
    public void StickRelays(string step, Aim aim, IEnumerable<string> names, bool on)
    {
        var relays = cast.Tuner.Inside.Relays;
        foreach (var bank in names.GroupBy(name => name[0]))
        {
            var parts = bank.Key == 'L' ? relays.Network.Coils : relays.Network.Capacitors;
            if (parts.IsMotorDriven)
            {
                throw new InputException("This tuner's capacitor has a motor and no relays.");
            }

            if (cast.TunerIsSubject && bank.Any(name => Quantity.Whole(name[1..], "relay", 1, 99) > parts.Relays))
            {
                throw new ScenarioSkippedException("it names a relay that this board lacks");
            }

            var bits = bank.Select(name => 1 << (Quantity.Whole(name[1..], "relay", 1, parts.Relays) - 1));
            var stuck = new StuckRelays(AreCoils: bank.Key == 'L', bits.Distinct().Sum(), on);
            Plan(new(step, FaultKind.StuckRelay, Role.Tuner, aim) { Stuck = stuck });
        }

        relays.Refresh();
    }

    /// <summary>Nothing else would make the tuner look at KEY when the fault's conditions begin or end.</summary>
    public void StickKeyLow(Fault fault)
    {
        var tuner = KeyLines.TunerOf(cast);
        Plan(fault);
        new Routine(World.Clock).Start(Watch());

        IEnumerable<TimeSpan> Watch()
        {
            tuner.RefreshKey();
            while (!fault.IsHealed)
            {
                yield return StuckKeyGlance;
                tuner.RefreshKey();
            }
        }
    }

    /// <summary>The wiring is the fault, but it is the controller that moves the line.</summary>
    public void WireToPtt(Fault fault, ModemLine wired)
    {
        var radio = cast.Radio.Inside;
        Plan(fault);
        cast.Wiring.PttLine = wired;
        pttCable ??= new(World, radio);
        pttCable.Connect(wired, () => World.Faults.Takes(fault));
    }

    private static bool IsInLogic(FaultKind kind) =>
        kind
            is FaultKind.CommandRefused
                or FaultKind.CommandNotApplied
                or FaultKind.ReplyWrongShape
                or FaultKind.NeverFinishes
                or FaultKind.NeverAcknowledges
                or FaultKind.Deaf
                or FaultKind.IgnoresKey;

    private static bool IsInParts(FaultKind kind) =>
        kind
            is FaultKind.SlowRelays
                or FaultKind.DetectorWrong
                or FaultKind.DetectorStale
                or FaultKind.DetectorSwapped
                or FaultKind.MotorLosesSteps;

    private void RequireOffered(Fault fault)
    {
        if (fault.Kind == FaultKind.IgnoresCancellation && World.Clock.Wall is not null)
        {
            throw new ScenarioSkippedException("it changes how the link reads, and this one is the system's");
        }

        cast.Require(fault.Role);
        if (IsInLogic(fault.Kind) || IsInParts(fault.Kind))
        {
            cast.RequireInside(fault.Role);
        }

        if (IsInLogic(fault.Kind) && fault.Role == Role.Tuner)
        {
            cast.Tuner.RequireLogic();
        }

        if (fault.Kind == FaultKind.KeyScripted)
        {
            KeyLines.TunerOf(cast);
        }
    }

    private void PlanAt(Fault fault, Cue cue, Action strike, Func<bool>? onlyIf = null)
    {
        Plan(fault);
        Await(cue, fault, () =>
        {
            if (onlyIf?.Invoke() != false && fault.Fired == 0 && World.Faults.Takes(fault))
            {
                strike();
            }
        });
    }

    private void Await(Cue cue, Fault fault, Action chance)
    {
        switch (cue)
        {
            case Cue.After(var delay):
                World.Clock.After(delay, chance);
                break;
            case Cue.AfterKeying(var delay):
                World.Ptt.Changed += keyed =>
                {
                    if (keyed)
                    {
                        World.Clock.After(delay, chance);
                    }
                };
                break;
            case Cue.AtCommand:
                World.Faults.CommandHeard += (role, key) =>
                {
                    if (role == fault.Role && key.AsSpan().StartsWith(fault.Aim.Prefix))
                    {
                        World.Clock.After(TimeSpan.Zero, chance);
                    }
                };
                break;
            default:
                chance();
                break;
        }
    }
}
