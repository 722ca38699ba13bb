using TunerBench.Benchmarks;

namespace TunerBench.Tests.Drivers;

public class SearchTests
{
    [Theory]
    [InlineData("0.4 V")]
    [InlineData(null)]
    public void The_search_meets_its_targets_on_a_slice_of_the_benchmark(string scale)
    {
        var outcomes = SearchBenchmark.Tune(firstSeed: 5000, cases: 300, isBaseline: false, scale);
        var readings = outcomes.Select(outcome => (double)outcome.Readings).ToList();
        readings.Percentile(50).Should().BeLessThanOrEqualTo(7);
        readings.Percentile(95).Should().BeLessThanOrEqualTo(15);
        outcomes.Count(outcome => outcome.Excess <= 0.1).Should().BeGreaterThanOrEqualTo(291);
    }

    [Fact]
    public void A_clipping_detector_makes_the_driver_lower_the_power() =>
        Bench
            .Run(
                """
                Given an IC-7300 on 7.1 MHz
                And a relay12 tuner
                And the tuner's "detector scale" is 2.5 V
                And an antenna of 70 ohms
                When the station tunes
                Then the radio was sent "14 0A 00 07" once
                And the SWR is within 0.1 of the best
                """
            )
            .ShouldPass();
}
