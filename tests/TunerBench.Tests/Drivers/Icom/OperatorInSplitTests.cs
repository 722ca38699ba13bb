using TunerBench.Traces.Events;

namespace TunerBench.Tests.Drivers.Icom;

/// <summary>In split, the operator's hand changes which VFO the radio shows, or erases the driver's mark.</summary>
public class OperatorInSplitTests
{
    private const string Transmits = "the operator keys the radio\nAnd 2 s pass\nAnd the operator unkeys the radio";
    private const string TurnsDial = "the operator turns the dial to 7.19 MHz";
    private const int SetUpMilliseconds = 800;
    private const int StepMilliseconds = 20;

    [Theory]
    [InlineData("IC-7300", Transmits)]
    [InlineData("IC-7700", Transmits)]
    [InlineData("IC-7700", TurnsDial)]
    public void The_vfos_end_right_whenever_the_operator_acts_during_the_set_up(string radio, string act)
    {
        for (var delay = StepMilliseconds; delay <= SetUpMilliseconds; delay += StepMilliseconds)
        {
            var result = Bench
                .Run(
                    $"""
                    Given an {radio} on 7.1 MHz in USB at 100 W
                    And split is on with the transmit VFO on 7.176 MHz in CW
                    And a mAT-1500Pro tuner
                    And an antenna of 70-j20 ohms
                    When the station starts tuning
                    And {delay} ms pass
                    And {act}
                    Then the rule "radio-restored" holds
                    """
                )
                .ShouldPass();

            result.Events.OfType<TuneEndEvent>().Should().ContainSingle();
        }
    }
}
