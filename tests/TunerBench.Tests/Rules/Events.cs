using System.Collections.Immutable;
using TunerBench.Traces.Events;
using TunerBench.Traces.Rules;
using TunerBench.Traces.Settings;

namespace TunerBench.Tests.Rules;

/// <summary>Short ways to write a trace down.</summary>
internal static class Events
{
    public static TraceEvent Start => new TuneStartEvent();

    public static TraceEvent End => new TuneEndEvent(false, null, null, "no match");

    public static TraceEvent Unkey => new LineEvent(LineEvent.Ptt, false) { Cause = Cause.Controller };

    public static TraceEvent Tuner30W =>
        new LimitsEvent(
            new()
            {
                TuningWatts = 30,
                SwitchingWatts = 30,
                ForbidsRfDuringRecall = true,
            }
        );

    public static TraceEvent Key(Cause cause = Cause.Controller) =>
        new LineEvent(LineEvent.Ptt, true) { Cause = cause };

    public static TraceEvent Rf(double watts, Cause cause = Cause.Controller) =>
        new RfEvent(7_100_000, watts, 1, 50, 0) { Cause = cause };

    public static RfEvent RfInto(double swr, double watts, Cause cause = Cause.Controller) =>
        new(7_100_000, watts, swr, 50, 0) { Cause = cause };

    public static TraceEvent OpenMic(double swr, double watts, Cause cause = Cause.Controller) =>
        new OpenMicEvent(watts, swr) { Cause = cause };

    public static TraceEvent Takeover(Cause cause = Cause.Controller) => new TakeoverEvent { Cause = cause };

    public static TraceEvent Bytes(Role wire, Cause cause = Cause.Controller) =>
        new BytesEvent(wire, "someone", [0xFE], TimeSpan.Zero) { Cause = cause };

    public static TraceEvent Phase(TunerPhase phase, Cause cause = Cause.Controller) =>
        new PhaseEvent(phase) { Cause = cause };

    public static TraceEvent Relays(double watts, Cause cause = Cause.Controller) =>
        new RelayEvent(1, 1, Circuit.LowPassShuntAtRadio, 1, watts) { Cause = cause };

    /// <summary>The words are all alike, so that a test fails if a rule goes by them.</summary>
    public static TraceEvent Set(Control control, int was, int value, Cause cause = Cause.Controller) =>
        Set(cause, [new(new(control), new SettingValue.Number(was), new SettingValue.Number(value))]);

    public static TraceEvent Turn(Control control, bool on, Cause cause = Cause.Controller) =>
        Set(cause, [new(new(control), new SettingValue.Switch(!on), new SettingValue.Switch(on))]);

    public static TraceEvent SetVfo(Vfo was, Vfo value, Cause cause = Cause.Controller) =>
        Set(cause, SettingChange.OfVfo(Control.VfoA, was, value));

    public static TraceEvent SetVfoB(Vfo was, Vfo value) =>
        Set(Cause.Controller, SettingChange.OfVfo(Control.VfoB, was, value));

    private static SettingEvent Set(Cause cause, ImmutableArray<SettingChange> changes) =>
        new("a label", "new", changes) { Was = "old", Cause = cause };

    public static TraceEvent Success(double trueSwr) => new TuneEndEvent(true, null, trueSwr, null);

    public static TraceEvent At(this TraceEvent happened, double seconds) =>
        happened with
        {
            At = TimeSpan.FromSeconds(seconds),
        };

    public static RuleStatus Judged(string rule, params TraceEvent[] events) =>
        Judge.Of(events).Statuses.Single(status => status.Name == rule);

    public static void Holds(string rule, params TraceEvent[] events) =>
        Judged(rule, events).Verdict.Should().Be(RuleVerdict.Held);

    /// <summary>Stricter than <see cref="Holds"/>: the rule must have seen the hazard.</summary>
    public static void Excuses(string rule, params TraceEvent[] events)
    {
        var status = Judged(rule, events);
        status.Verdict.Should().Be(RuleVerdict.Held);
        status.Uncharged.Should().NotBeNull();
    }

    public static Breach Breaks(string rule, params TraceEvent[] events)
    {
        var status = Judged(rule, events);
        status.Verdict.Should().Be(RuleVerdict.Broken);
        return status.Breach;
    }

    /// <summary>The limits of a controller that acts between tunes on its own account.</summary>
    public static TraceEvent Living => new LimitsEvent(new() { MayTransmit = false, MayChangeSettings = false });

    public static TraceEvent Dial(long hertz, Cause cause = Cause.Controller) => new DialEvent(hertz) { Cause = cause };
}
