using Reqnroll;
using TunerBench.Steps;
using TunerBench.Steps.Stations;
using Xunit;

namespace Sample;

[Binding]
public sealed class OwnSteps(Station station)
{
    [BeforeTestRun]
    public static void RegisterTiny4() =>
        Station.RegisterTuner(Tiny4.Design, (link, time) => new Tiny4Driver(link, time));

    [Step(@"less than (\d+)% of the power comes back", "less than 2% of the power comes back")]
    public void CheckReflectedPower(int percent) =>
        Assert.InRange(100 * Math.Pow((station.Swr.Ratio - 1) / (station.Swr.Ratio + 1), 2), 0, percent);
}
