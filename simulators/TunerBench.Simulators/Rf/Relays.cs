using System.Numerics;
using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Rf;

/// <summary>
/// A tuner's relays. What is commanded becomes actual once they have settled, unless a fault holds them.
/// </summary>
internal sealed class Relays
{
    private readonly Scheduler clock;
    private readonly Trace trace;
    private readonly RfPath rf;
    private readonly FaultPlan faults;
    private readonly Func<Network> build;
    private readonly Alarm settle;
    private Network? network;
    private double wattsWhileMoving;
    private TimeSpan expectedAt;
    private Cause movedBy;

    public Relays(Scheduler clock, Trace trace, RfPath rf, FaultPlan faults, Func<Network> build, Setting start)
    {
        this.clock = clock;
        this.trace = trace;
        this.rf = rf;
        this.faults = faults;
        this.build = build;
        Commanded = start;
        Actual = start;
        settle = new(clock, Land);
        rf.Tuner = this;
        rf.Changed += () => wattsWhileMoving = Math.Max(wattsWhileMoving, rf.Forward.Watts);
    }

    /// <summary>The parts as built, which differ from the nominal ones unless the world is ideal.</summary>
    public Network Network => network ??= build();

    public Setting Commanded { get; private set; }

    public Setting Actual { get; private set; }

    public bool AreMoving => settle.IsSet;

    /// <summary>A tuner with no true bypass comes nearest with no part switched in.</summary>
    public bool AreInBypass =>
        Network.Circuits.Contains(Circuit.Bypass) ? Actual.Circuit == Circuit.Bypass : Actual is { L: 0, C: 0 };

    /// <summary>How much longer the tuner believes them to need.</summary>
    public TimeSpan TimeLeft => Duration.Max(TimeSpan.Zero, expectedAt - clock.Now);

    /// <summary>How far a motor-driven capacitor is from where its tuner believes it to be.</summary>
    public int LostSteps { get; set; }

    public void Move(Setting target, TimeSpan settling, Cause cause)
    {
        if (target == Commanded && Held(target) == Actual)
        {
            return;
        }

        wattsWhileMoving = AreMoving ? wattsWhileMoving : rf.Forward.Watts;
        Commanded = target;
        expectedAt = clock.Now + settling;
        movedBy = cause;
        settle.Set(faults.Strike(FaultKind.SlowRelays, Role.Tuner)?.Length ?? settling);
    }

    /// <summary>
    /// Relays that are not in the RF model, such as the antenna selector, still have contacts to burn.
    /// </summary>
    public void MoveOthers(int count, Cause cause) =>
        trace.Add(new RelayEvent(Actual.L, Actual.C, Actual.Circuit, count, rf.Forward.Watts) { Cause = cause });

    /// <summary>Takes up changed figures and newly stuck relays.</summary>
    public void Refresh()
    {
        network = null;
        Actual = AreMoving ? Actual : Held(Commanded);
        rf.Update(Cause.Fault);
    }

    private void Land()
    {
        var from = Actual;
        var to = Held(Commanded);
        var moved =
            BitOperations.PopCount((uint)(from.L ^ to.L))
            + (from.Circuit == to.Circuit ? 0 : 1)
            + (Network.Capacitors.IsMotorDriven ? 0 : BitOperations.PopCount((uint)(from.C ^ to.C)));
        Actual = to;
        if (from != to)
        {
            trace.Add(new RelayEvent(to.L, to.C, to.Circuit, moved, wattsWhileMoving) { Cause = movedBy });
            rf.Update(movedBy);
        }
    }

    /// <summary>Where lost steps and stuck relays leave a setting.</summary>
    private Setting Held(Setting wanted)
    {
        if (LostSteps != 0)
        {
            wanted = wanted with { C = Math.Clamp(wanted.C - LostSteps, 0, Network.Capacitors.HighestCode) };
        }

        for (var i = 0; i < faults.Planned.Count; i++)
        {
            var fault = faults.Planned[i];
            var held = fault.Kind == FaultKind.StuckRelay ? Stuck(wanted, fault) : wanted;
            if (held != wanted && faults.Takes(fault))
            {
                wanted = held;
            }
        }

        return wanted;
    }

    private static Setting Stuck(Setting wanted, Fault fault)
    {
        var isCoil = fault.Bytes[0] == 'L';
        var isStuckOn = fault.Bytes[1] == 1;
        int Stick(int code) => isStuckOn ? code | (int)fault.Amount : code & ~(int)fault.Amount;
        return isCoil ? wanted with { L = Stick(wanted.L) } : wanted with { C = Stick(wanted.C) };
    }
}
