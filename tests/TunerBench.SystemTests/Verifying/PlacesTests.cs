using TunerBench.Running.Exploring;
using TunerBench.Running.Verifying;

namespace TunerBench.SystemTests.Verifying;

/// <summary>In split, our drivers read an IC-7700's frequency far more often than verify tries one poll.</summary>
public class PlacesTests
{
    private readonly List<CommandPlace> sent;
    private readonly Places places;

    public PlacesTests()
    {
        var split = new Case(["an IC-7700 on 7.1 MHz", "a mAT-1500Pro tuner"]).With(
            StationConditions.EasyLoad,
            StationConditions.Split
        );
        Places found = null;
        List<CommandPlace> all = null;
        new CaseRunner(new()).Run(split, station =>
        {
            found = new(station, _ => true);
            var start = station.World.Trace.Events.OfType<Traces.Events.TuneStartEvent>().Single().At;
            all = [.. new UndisturbedRun(station, start).Commands.OrderBy(command => command.At)];
        });
        places = found;
        sent = all;
    }

    [Fact]
    public void Polls_are_left_out_but_not_the_first_read_back_of_any_write()
    {
        var firsts = sent.Index().Where(command => command.Item.Ordinal == 1).SkipLast(1);
        var following = firsts.Select(first => sent[first.Index + 1].At);

        places.PollsLeftOut.Should().BePositive();
        places.Commands.Select(command => command.At).Should().Contain(following);
    }

    [Fact]
    public void The_long_transmission_begins_at_each_change_and_at_the_check_before_it()
    {
        var key = sent.FindIndex(command => command.Target.Spelling == "1C 00 01");

        places.Changes.Select(place => place.At).Should().Contain([sent[key - 1].At, sent[key].At]);
    }
}
