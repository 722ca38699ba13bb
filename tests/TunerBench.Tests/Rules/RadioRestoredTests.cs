using TunerBench.Traces.Events;
using TunerBench.Traces.Settings;
using static TunerBench.Tests.Rules.Events;

namespace TunerBench.Tests.Rules;

public class RadioRestoredTests
{
    private const string Name = "radio-restored";
    private const Control Level = Control.PowerLevel;

    [Fact]
    public void What_a_tune_changes_it_must_put_back()
    {
        Holds(Name, Start, Set(Level, 255, 20), Set(Level, 20, 255), End);
        Breaks(Name, Start, Set(Level, 255, 20), Set(Level, 20, 254), End)
            .How.Should()
            .Be("a label was old and is new");
    }

    [Fact]
    public void Each_tune_starts_from_what_it_finds() =>
        Holds(Name, Start, End, Set(Level, 255, 20, Cause.Operator), Start, End);

    [Fact]
    public void What_a_living_controller_changes_after_a_tune_counts()
    {
        Breaks(Name, Living, Start, End, Turn(Control.Split, on: true), new RunOnEvent(), new EndEvent());
        Breaks(Name, Living, Start, End, Turn(Control.Split, on: true), Start);
        Holds(Name, Start, End, Turn(Control.Split, on: true), new EndEvent());
    }

    [Fact]
    public void The_operators_dial_and_the_controllers_mode_are_judged_apart()
    {
        var usb = new Vfo(new(7_100_000), Mode.Usb);
        var fm = usb with { Mode = Mode.Fm };
        var movedFm = fm with { Frequency = new(7_200_000) };
        var toFm = SetVfo(usb, fm);
        var turned = SetVfo(fm, movedFm, Cause.Operator);
        Holds(Name, Start, toFm, turned, SetVfo(movedFm, movedFm with { Mode = Mode.Usb }), End);
        Holds(Name, Start, toFm, turned, SetVfo(movedFm, usb), End);
        Breaks(Name, Start, toFm, turned, End);
    }

    [Fact]
    public void The_operators_dial_travels_with_a_vfo_that_the_controller_has_swapped_in()
    {
        var receive = new Vfo(new(7_100_000), Mode.Usb);
        var transmit = new Vfo(new(7_176_000), Mode.Cw);
        var turned = transmit with { Frequency = new(7_190_000) };
        TraceEvent[] swapped =
        [
            Start,
            SetVfo(receive, transmit),
            SetVfoB(transmit, receive),
            SetVfo(transmit, turned, Cause.Operator),
        ];
        Holds(Name, [.. swapped, SetVfo(turned, receive), SetVfoB(receive, turned), End]);
        Breaks(Name, [.. swapped, End]);
    }

    [Fact]
    public void The_operators_dial_on_one_vfo_does_not_excuse_the_other()
    {
        var receive = new Vfo(new(7_100_000), Mode.Cw);
        var transmit = new Vfo(new(7_176_000), Mode.Cw);
        var transmitFm = transmit with { Mode = Mode.Fm };
        var turned = receive with { Frequency = new(7_190_000) };
        Breaks(
            Name,
            Start,
            SetVfoB(transmit, transmitFm),
            SetVfo(receive, turned, Cause.Operator),
            SetVfoB(transmitFm, turned),
            End
        );
    }

    [Fact]
    public void A_fault_excuses_a_setting_only_if_the_controller_had_left_it_right()
    {
        Holds(Name, Start, Set(Level, 255, 20, Cause.Fault), End);
        Breaks(Name, Start, Set(Level, 255, 20), Set(Level, 20, 127, Cause.Fault), End);
    }

    [Fact]
    public void Only_the_controller_answers_for_switching_the_radio_off()
    {
        Breaks(Name, Start, Turn(Control.PowerSwitch, on: false), End);
        Holds(Name, Start, Turn(Control.PowerSwitch, on: false, Cause.Fault), End);
    }

    [Fact]
    public void A_freedom_that_comes_later_does_not_excuse_what_was_left_before_it() =>
        Breaks(Name, Living, Start, End, Set(Level, 255, 20), new LimitsEvent(new()), new EndEvent());

    [Fact]
    public void A_radio_that_was_switched_on_again_between_tunes_excuses_nothing()
    {
        var off = Turn(Control.PowerSwitch, on: false, Cause.Fault);
        var on = Turn(Control.PowerSwitch, on: true, Cause.Operator);
        Breaks(Name, Start, off, End, on, Start, Set(Level, 255, 20), End);
    }

    [Fact]
    public void A_verdict_between_two_tunes_takes_no_freedom_away() =>
        Holds(Name, Start, End, new EndEvent(), Set(Level, 255, 20), Start, End, new EndEvent());
}
