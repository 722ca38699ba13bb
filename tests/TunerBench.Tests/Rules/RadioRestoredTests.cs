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
    public void What_it_does_while_it_runs_on_counts()
    {
        Breaks(Name, Start, End, new RunOnEvent(), Set("split", "off", "on"), new EndEvent());
        Holds(Name, Start, End, new RunOnEvent(), new EndEvent());
    }

    [Fact]
    public void Only_the_controller_answers_for_switching_the_radio_off()
    {
        Breaks(Name, Start, Set(RadioState.PowerSwitch, "on", "standby"), End);
        Holds(Name, Start, Set(RadioState.PowerSwitch, "on", "standby", Cause.Fault), End);
    }
}
