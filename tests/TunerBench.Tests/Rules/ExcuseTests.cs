using TunerBench.Traces.Events;
using TunerBench.Traces.Settings;
using static TunerBench.Tests.Rules.Events;

namespace TunerBench.Tests.Rules;

/// <summary>Each excuse stands beside a trace that comes close to it and is charged.</summary>
public class ExcuseTests
{
    private const string SafeCarrier = "safe-carrier";
    private const string Protocol = "tuner-protocol";
    private const string Honest = "honest-result";
    private const string OperatorFirst = "operator-first";
    private const Control Level = Control.PowerLevel;

    private static TraceEvent Fault => new FaultEvent("SplitWrite", "");

    private static TraceEvent DialTurned => Dial(7_200_000, Cause.Operator);

    [Fact]
    public void A_controller_gets_500_ms_to_notice_rf_in_mid_tune_and_none_outside_one()
    {
        const string Name = "tune-power";
        var theirs = Rf(100, Cause.Operator).At(1);
        var asks = Phase(TunerPhase.Searching);
        Excuses(Name, Tuner30W, Start, theirs, asks.At(1.499));
        Breaks(Name, Tuner30W, Start, theirs, asks.At(1.5));
        Breaks(Name, Tuner30W, theirs, asks.At(1));
    }

    [Fact]
    public void Relays_under_anothers_rf_are_charged_only_if_the_controller_asked_the_tuner_after_it_came()
    {
        const string Name = "no-hot-switching";
        static TraceEvent[] After(TraceEvent act) =>
            [Tuner30W, Start, Rf(100, Cause.Operator).At(1), act.At(2), Relays(100).At(3)];
        Breaks(Name, After(Bytes(Role.Tuner)));
        Breaks(Name, After(new LineEvent(LineEvent.Start, Asserted: true) { Cause = Cause.Controller }));
        Excuses(Name, After(Bytes(Role.Radio)));
        Excuses(Name, After(Bytes(Role.Tuner, Cause.Bench)));
        Excuses(Name, After(Phase(TunerPhase.Idle)));
    }

    [Fact]
    public void Keying_over_a_strong_carrier_makes_its_power_the_controllers()
    {
        TraceEvent[] theirs = [Key(Cause.Operator), RfInto(swr: 9, watts: 100, Cause.Operator)];
        Excuses(SafeCarrier, theirs);
        Breaks(SafeCarrier, [.. theirs, Takeover()]);
    }

    [Fact]
    public void Power_that_the_operator_set_excuses_a_carrier_only_in_the_tune_whose_level_it_overruled()
    {
        var lowers = Set(Level, 255, 20);
        var overrules = Set(Level, 20, 255, Cause.Operator);
        var strong = RfInto(swr: 9, watts: 100);
        Excuses(SafeCarrier, Start, lowers, overrules, Key(), strong);
        Breaks(SafeCarrier, Start, lowers, overrules, End, Start, Key(), strong);
        Breaks(SafeCarrier, Start, lowers, End, overrules, Start, Key(), strong);
    }

    [Fact]
    public void An_open_microphone_that_another_made_unsafe_is_not_charged_at_the_controllers_next_act() =>
        Excuses(SafeCarrier, Key(), OpenMic(swr: 9, watts: 100, Cause.Operator), Turn(Control.Split, on: true));

    [Fact]
    public void A_fault_excuses_a_malformed_request_for_less_than_a_second()
    {
        Excuses(Protocol, Start, Fault.At(5), Request(Flaw.Malformed).At(5.999));
        Breaks(Protocol, Start, Fault.At(5), Request(Flaw.Malformed).At(6));
    }

    [Fact]
    public void A_request_is_excused_if_it_was_on_its_way_when_a_fault_made_the_controller_unkey()
    {
        var late = Request(Flaw.NoCarrier);
        Excuses(Protocol, Start, Rf(10), Fault.At(2), Rf(0).At(2), late.At(2.019));
        Breaks(Protocol, Start, Rf(10), Fault.At(2), Rf(0).At(2), late.At(2.02));
        Breaks(Protocol, Start, Rf(10), Rf(0).At(2), late.At(2.019));
    }

    [Fact]
    public void A_weak_carrier_is_charged_only_if_the_controller_made_it_so()
    {
        var weak = Request(Flaw.WeakCarrier);
        Breaks(Protocol, Start, Rf(10), Rf(1), weak);
        Excuses(Protocol, Start, Rf(10), Rf(1, Cause.Operator), weak);
        Excuses(Protocol, Start, Rf(1, Cause.AnotherStation), weak);
    }

    [Fact]
    public void A_weak_carrier_is_excused_if_the_operator_has_only_just_turned_the_power_down()
    {
        TraceEvent[] turnedDown = [Start, Set(Level, 255, 20), Set(Level, 20, 3, Cause.Operator).At(1)];
        var weak = Request(Flaw.WeakCarrier);
        Excuses(Protocol, [.. turnedDown, Rf(1).At(1.1), weak.At(1.499)]);
        Breaks(Protocol, [.. turnedDown, Rf(1).At(1.5), weak.At(1.5)]);
    }

    [Fact]
    public void A_false_success_is_excused_only_if_the_controller_last_saw_a_good_match()
    {
        var bad = RfInto(swr: 9, watts: 10);
        Excuses(Honest, Start, Rf(10), Rf(0), DialTurned, Success(9));
        Excuses(Honest, Start, bad with { FinalsSwr = 1 }, Rf(0), DialTurned, Success(9));
        Breaks(Honest, Start, bad, Rf(0), DialTurned, Success(9));
        Breaks(Honest, Start, Rf(10, Cause.Operator), Rf(0, Cause.Operator), DialTurned, Success(9));
        Breaks(Honest, Start, Rf(10), Rf(0), End, Start, DialTurned, Success(9));
    }

    [Fact]
    public void A_false_success_is_excused_only_if_another_changed_the_match_after_the_last_carrier()
    {
        var loadChanged = new LoadChangedEvent { Cause = Cause.Fault };
        Excuses(Honest, Start, Rf(10), Rf(0), loadChanged, Success(9));
        Excuses(Honest, Start, Rf(10), Rf(0), DialTurned, Relays(0, Cause.Operator), Success(9));
        Breaks(Honest, Start, DialTurned, Rf(10), Rf(0), Relays(0), Success(9));
    }

    [Fact]
    public void A_setting_may_stay_changed_only_while_an_operator_who_keyed_in_mid_tune_still_transmits()
    {
        const string Name = "radio-restored";
        var lowers = Set(Level, 255, 20);
        var keys = Key(Cause.Operator);
        Excuses(Name, Start, lowers, keys, End);
        Excuses(Name, Start, lowers, Key(), Takeover(Cause.Operator), End);
        Breaks(Name, Start, lowers, Key(), Takeover(Cause.Operator), Unkey, End);
        Breaks(Name, keys, Start, lowers, End);
        Breaks(Name, Start, lowers, keys, Unkey with { Cause = Cause.Operator }, End);
        Breaks(Name, Start, lowers, keys, Takeover(), End);
    }

    [Fact]
    public void A_wrong_write_under_the_operators_transmission_is_excused_only_if_the_tune_is_not_called_a_success()
    {
        const string Name = "radio-restored";
        var lowers = Set(Level, 255, 20);
        var keys = Key(Cause.Operator);
        Excuses(Name, Start, lowers, keys, Success(1));
        Excuses(Name, Start, lowers, keys, Set(Level, 20, 100), End);
        Breaks(Name, Start, lowers, keys, Set(Level, 20, 100), Success(1));
    }

    [Fact]
    public void The_operators_transmission_may_be_moved_only_back_to_the_frequency_that_they_chose()
    {
        TraceEvent[] tuning = [Dial(7_100_000, Cause.Operator), Start];
        var keys = Key(Cause.Operator).At(1);
        Breaks(OperatorFirst, [.. tuning, keys, Dial(7_100_101).At(1.5)]).How.Should().Contain("moved");
        Excuses(OperatorFirst, [.. tuning, keys, Dial(7_176_000).At(1.499)]);
        Holds(OperatorFirst, [.. tuning, keys, Dial(7_100_100).At(1.5)]);
        Holds(OperatorFirst, [.. tuning, Dial(7_176_000), keys, Dial(7_100_000).At(1.5)]);
    }

    [Fact]
    public void A_controller_gets_500_ms_to_notice_that_the_operator_has_keyed()
    {
        foreach (var act in new[] { Unkey, Takeover() })
        {
            Excuses(OperatorFirst, Start, Key(Cause.Operator).At(1), act.At(1.499));
            Breaks(OperatorFirst, Start, Key(Cause.Operator).At(1), act.At(1.5));
        }
    }

    [Fact]
    public void A_controller_gets_500_ms_to_notice_that_the_operator_has_set_the_power()
    {
        var theirs = Set(Level, 20, 10, Cause.Operator).At(1);
        Excuses(OperatorFirst, Start, theirs, Set(Level, 10, 255).At(1.499));
        Breaks(OperatorFirst, Start, theirs, Set(Level, 10, 255).At(1.5));
    }

    [Fact]
    public void A_controller_may_end_the_operators_carrier_only_if_it_could_be_this_tunes()
    {
        TraceEvent[] cutOff = [Key(Cause.Operator).At(1), Unkey.At(5)];
        Excuses(OperatorFirst, [Start, Key(), Unkey, .. cutOff]);
        Excuses(OperatorFirst, [Start, Key(), Unkey, Key(), Unkey, .. cutOff]);
        Excuses(OperatorFirst, [Start, Fault, .. cutOff]);
        Excuses(OperatorFirst, [Start, Key(), Fault, Unkey, .. cutOff]);
        Breaks(OperatorFirst, [Start, Key(), Unkey, End, Start, .. cutOff]);
        Breaks(OperatorFirst, [Key(), Unkey, Fault, Start, .. cutOff]);
    }

    private static RequestEvent Request(Flaw flaw) => new("Tune") { Flaw = flaw, Cause = Cause.Controller };
}
