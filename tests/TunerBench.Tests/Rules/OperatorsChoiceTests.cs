using TunerBench.Traces.Events;
using TunerBench.Traces.Settings;
using static TunerBench.Tests.Rules.Events;

namespace TunerBench.Tests.Rules;

/// <summary>Which frequency, socket and power level count as the operator's choice, and for how long.</summary>
public class OperatorsChoiceTests
{
    private const string RightFrequency = "right-frequency";
    private const string RightAntenna = "right-antenna";
    private const string OperatorFirst = "operator-first";
    private const Control Level = Control.PowerLevel;

    private static TraceEvent Chosen => Dial(7_100_000, Cause.Operator);

    private static TraceEvent TurnedDown => Set(Level, 20, 10, Cause.Operator).At(1);

    [Theory]
    [InlineData(RightFrequency)]
    [InlineData(RightAntenna)]
    public void A_choice_between_tunes_replaces_the_one_before(string rule) =>
        Breaks(
            rule,
            Move(rule, 3, 1, Cause.Operator),
            Move(rule, 1, 2, Cause.Operator),
            Start,
            Move(rule, 2, 1),
            Key()
        );

    [Theory]
    [InlineData(RightFrequency)]
    [InlineData(RightAntenna)]
    public void After_a_choice_in_mid_tune_both_the_old_and_the_new_are_right(string rule)
    {
        TraceEvent[] both = [Move(rule, 3, 1, Cause.Operator), Start, Move(rule, 1, 2, Cause.Operator)];
        Holds(rule, [.. both, Move(rule, 2, 1), Key()]);
        Holds(rule, [.. both, Move(rule, 2, 3), Move(rule, 3, 2), Key()]);
        Breaks(rule, [.. both, Move(rule, 2, 3), Key()]);
    }

    [Theory]
    [InlineData(RightFrequency)]
    [InlineData(RightAntenna)]
    public void The_old_choice_is_no_longer_right_in_the_next_tune(string rule)
    {
        TraceEvent[] first = [Move(rule, 3, 1, Cause.Operator), Start, Move(rule, 1, 2, Cause.Operator), End];
        Breaks(rule, [Living, .. first, Start, Move(rule, 2, 1), Key()]);
    }

    [Theory]
    [InlineData(RightFrequency)]
    [InlineData(RightAntenna)]
    public void Between_tunes_a_controller_may_undo_a_faults_move_but_not_the_operators(string rule)
    {
        TraceEvent[] Undoing(Cause cause) =>
            [Living, Move(rule, 3, 1, Cause.Operator), Move(rule, 1, 2, cause), Move(rule, 2, 1), Start, Key()];
        Holds(rule, Undoing(Cause.Fault));
        Breaks(rule, Undoing(Cause.Operator));
    }

    [Theory]
    [InlineData(RightFrequency)]
    [InlineData(RightAntenna)]
    public void Only_a_controller_under_orders_may_tune_where_it_has_left_the_radio(string rule)
    {
        var chosen = Move(rule, 3, 1, Cause.Operator);
        TraceEvent[] between = [chosen, Move(rule, 1, 2), Start, Key()];
        TraceEvent[] inLastTune = [chosen, Start, Move(rule, 1, 2), End, Start, Key()];
        foreach (var trace in new[] { between, inLastTune })
        {
            Holds(rule, trace);
            Breaks(rule, [Living, .. trace]);
        }
    }

    [Fact]
    public void The_operator_chooses_by_turning_a_transmit_vfo_that_the_controller_has_brought_into_view()
    {
        TraceEvent[] Turning(long fromHertz) =>
            [
                Chosen,
                Start,
                Dial(7_000_000),
                SetVfo(new(new(fromHertz), Mode.Cw), new(new(7_190_000), Mode.Cw), Cause.Operator),
                Dial(7_190_000),
                Key(),
                RfOn(7_190_000),
            ];
        Holds(RightFrequency, Turning(fromHertz: 7_100_000));
        Breaks(RightFrequency, Turning(fromHertz: 7_000_000));
    }

    [Fact]
    public void The_socket_that_a_radio_starts_on_counts_as_chosen()
    {
        var away = Set(Control.Antenna, 1, 2);
        Holds(RightAntenna, Start, away, Set(Control.Antenna, 2, 1), Key());
        Breaks(RightAntenna, Start, away, Key()).How.Should().EndWith("antenna 2, and the operator chose antenna 1");
    }

    [Fact]
    public void The_tuner_may_be_told_any_frequency_where_the_trace_shows_no_choice()
    {
        var told = new RequestEvent("Tune")
        {
            FromHertz = 7_100_000,
            BelowHertz = 7_110_000,
            Cause = Cause.Controller,
        };
        Holds(RightFrequency, Start, told);
    }

    [Theory]
    [InlineData(7_099_899, "broken")]
    [InlineData(7_099_900, "held")]
    [InlineData(7_100_100, "held")]
    [InlineData(7_100_101, "broken")]
    public void A_carrier_may_move_100_Hz_and_no_more(long hertz, string verdict) =>
        Judged(RightFrequency, Chosen, Start, Key(), Rf(10), Dial(hertz), RfOn(hertz))
            .Verdict.Spelling()
            .Should()
            .Be(verdict);

    [Fact]
    public void A_carrier_is_judged_where_it_is_while_the_transmitter_has_yet_to_follow_the_dial() =>
        Holds(RightFrequency, Chosen, Start, Key(), RfOn(7_100_000), Dial(7_200_000), RfOn(7_100_000));

    [Fact]
    public void A_carrier_off_frequency_is_not_charged_to_a_controller_that_never_moved_the_dial() =>
        Holds(RightFrequency, Chosen, Start, Key(), RfOn(7_200_000));

    [Fact]
    public void The_operators_carrier_off_frequency_counts_once_the_controller_keys_over_it()
    {
        TraceEvent[] theirs = [Chosen, Start, Dial(7_200_000), Key(Cause.Operator), RfOn(7_200_000, Cause.Operator)];
        Holds(RightFrequency, theirs);
        Breaks(RightFrequency, [.. theirs, Takeover()]);
    }

    [Fact]
    public void Keying_over_a_silent_transmitter_on_the_chosen_frequency_is_not_off_frequency() =>
        Holds(RightFrequency, Chosen, Start, Dial(7_200_000), Dial(7_100_000), Key(Cause.Operator), Takeover());

    [Fact]
    public void A_carrier_outside_a_tune_may_be_on_any_frequency() =>
        Holds(RightFrequency, Living, Chosen, Dial(7_200_000), Key(), RfOn(7_200_000));

    [Theory]
    [InlineData("VfoA")]
    [InlineData("VfoB")]
    [InlineData("Antenna")]
    public void Neither_vfo_nor_the_antenna_is_changed_under_the_operators_transmission(string control) =>
        Breaks(OperatorFirst, Key(Cause.Operator), Start, Set(Enum.Parse<Control>(control), 1, 2));

    [Fact]
    public void The_operator_may_end_their_own_transmission_in_a_tune() =>
        Holds(OperatorFirst, Key(Cause.Operator), Start, Unkey with { Cause = Cause.Operator }, End);

    [Fact]
    public void Between_tunes_only_a_controller_under_orders_may_end_the_operators_transmission()
    {
        Holds(OperatorFirst, Key(Cause.Operator), Unkey);
        Breaks(OperatorFirst, Living, Key(Cause.Operator), Unkey);
    }

    [Fact]
    public void The_power_may_go_back_up_to_the_operators_level_and_no_further()
    {
        var lowers = Set(Level, 10, 5).At(2);
        Holds(OperatorFirst, Start, TurnedDown, lowers, Set(Level, 5, 10).At(3));
        Breaks(OperatorFirst, Start, TurnedDown, lowers, Set(Level, 5, 11).At(3));
    }

    [Fact]
    public void A_level_that_was_written_over_before_the_controller_could_read_it_binds_nothing() =>
        Holds(OperatorFirst, Start, TurnedDown, Set(Level, 10, 5).At(1.1), Set(Level, 5, 255).At(3));

    [Fact]
    public void A_level_that_the_operator_sets_outside_a_tune_binds_nothing() =>
        Holds(OperatorFirst, Living, TurnedDown, Set(Level, 10, 255).At(3));

    [Fact]
    public void The_operators_level_binds_until_the_controller_is_freed_between_tunes()
    {
        var freed = new LimitsEvent(new()).At(2);
        var raises = Set(Level, 10, 255).At(3);
        Breaks(OperatorFirst, Start, TurnedDown, freed, raises);
        Breaks(OperatorFirst, Living, Start, TurnedDown, End.At(2), Living.At(2), raises);
        Holds(OperatorFirst, Living, Start, TurnedDown, End.At(2), freed, Living.At(2), raises);
    }

    /// <summary>Both rules follow choices alike, so a number stands for a socket or for a frequency.</summary>
    private static TraceEvent Move(string rule, int from, int to, Cause cause = Cause.Controller) =>
        rule == RightAntenna ? Set(Control.Antenna, from, to, cause) : Dial(7_000_000 + (to * 50_000), cause);

    private static RfEvent RfOn(long hertz, Cause cause = Cause.Controller) =>
        RfInto(swr: 1, watts: 10, cause) with
        {
            Hertz = hertz,
        };
}
