using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;
using static TunerBench.Tests.Rules.Events;

namespace TunerBench.Tests.Rules;

public class RadioRestoredTests
{
    private const string Name = "radio-restored";
    private const string Level = "the power level";

    [Fact]
    public void What_a_tune_changes_it_must_put_back()
    {
        Holds(Name, Start, Set(Level, "255", "20"), Set(Level, "20", "255"), End);
        Breaks(Name, Start, Set(Level, "255", "20"), Set(Level, "20", "254"), End)
            .How.Should()
            .Be("the power level was 255 and is 254");
    }

    [Fact]
    public void Each_tune_starts_from_what_it_finds() =>
        Holds(Name, Start, End, Set(Level, "255", "20", Cause.Operator), Start, End);

    [Fact]
    public void What_a_living_controller_changes_after_a_tune_counts()
    {
        Breaks(Name, Living, Start, End, Set("split", "off", "on"), new RunOnEvent(), new EndEvent());
        Breaks(Name, Living, Start, End, Set("split", "off", "on"), Start);
        Holds(Name, Start, End, Set("split", "off", "on"), new EndEvent());
    }

    [Fact]
    public void The_operators_dial_and_the_controllers_mode_are_judged_apart()
    {
        var toFm = Set("VFO A", "7.1 MHz USB", "7.1 MHz FM");
        var turned = Set("VFO A", "7.1 MHz FM", "7.2 MHz FM", Cause.Operator);
        Holds(Name, Start, toFm, turned, Set("VFO A", "7.2 MHz FM", "7.2 MHz USB"), End);
        Holds(Name, Start, toFm, turned, Set("VFO A", "7.2 MHz FM", "7.1 MHz USB"), End);
        Breaks(Name, Start, toFm, turned, End);
    }

    [Fact]
    public void A_fault_excuses_a_setting_only_if_the_controller_had_left_it_right()
    {
        Holds(Name, Start, Set(Level, "255", "20", Cause.Fault), End);
        Breaks(Name, Start, Set(Level, "255", "20"), Set(Level, "20", "127", Cause.Fault), End);
    }

    [Fact]
    public void Only_the_controller_answers_for_switching_the_radio_off()
    {
        Breaks(Name, Start, Set(RadioState.PowerSwitch, "on", "standby"), End);
        Holds(Name, Start, Set(RadioState.PowerSwitch, "on", "standby", Cause.Fault), End);
    }

    [Fact]
    public void A_freedom_that_comes_later_does_not_excuse_what_was_left_before_it() =>
        Breaks(Name, Living, Start, End, Set(Level, "255", "20"), new LimitsEvent(new()), new EndEvent());

    [Fact]
    public void A_radio_that_was_switched_on_again_between_tunes_excuses_nothing()
    {
        var off = Set(RadioState.PowerSwitch, "on", "standby", Cause.Fault);
        var on = Set(RadioState.PowerSwitch, "standby", "on", Cause.Operator);
        Breaks(Name, Start, off, End, on, Start, Set(Level, "255", "20"), End);
    }

    [Fact]
    public void A_verdict_between_two_tunes_takes_no_freedom_away() =>
        Holds(Name, Start, End, new EndEvent(), Set(Level, "255", "20"), Start, End, new EndEvent());
}
