using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Rules;
using static TunerBench.Tests.Rules.Events;

namespace TunerBench.Tests.Rules;

public class CarrierRuleTests
{
    private const string EndsUnkeyed = "ends-unkeyed";
    private const string KeyDownLimit = "key-down-limit";

    [Fact]
    public void A_tune_and_a_scenario_must_end_unkeyed()
    {
        Holds(EndsUnkeyed, Start, Key(), Unkey, End, new EndEvent());
        Breaks(EndsUnkeyed, Start, Key(), End, Unkey).How.Should().Contain("the tune has ended");
        Breaks(EndsUnkeyed, Start, End, Key(), new EndEvent()).How.Should().Contain("outside a tune");
    }

    [Theory]
    [InlineData("Operator")]
    [InlineData("AnotherStation")]
    [InlineData("Fault")]
    [InlineData("Bench")]
    public void Someone_elses_carrier_is_the_controllers_only_once_it_has_keyed_too(string who)
    {
        var theirs = Key(Enum.Parse<Cause>(who));
        Holds(EndsUnkeyed, Start, theirs, End, new EndEvent());
        Holds(KeyDownLimit, Start, theirs, End.At(60));
        Breaks(EndsUnkeyed, Start, theirs, new TakeoverEvent { Cause = Cause.Controller }, End);
    }

    [Fact]
    public void A_carrier_stays_the_controllers_when_someone_keys_over_it() =>
        Breaks(EndsUnkeyed, Start, Key(), new TakeoverEvent { Cause = Cause.Operator }, End);

    [Fact]
    public void A_carrier_may_last_exactly_the_limit_and_breaks_it_at_that_moment()
    {
        Holds(KeyDownLimit, Key().At(1), Unkey.At(21));
        Breaks(KeyDownLimit, Key().At(1), Unkey.At(50)).At.TotalSeconds.Should().BeApproximately(21, 1e-6);
        Breaks(KeyDownLimit, new LimitsEvent(new() { KeyDown = TimeSpan.FromSeconds(2) }), Key(), Unkey.At(2.001));
    }

    [Fact]
    public void A_trace_that_shows_only_the_last_state_is_judged_only_on_that()
    {
        var blind = new LimitsEvent(new() { Sight = Sight.Nothing });
        var asked = new LimitsEvent(new() { Sight = Sight.FinalPtt });
        Judged(EndsUnkeyed, blind, Start, Key(), End).Verdict.Should().Be(Rule.NotChecked);
        Holds(EndsUnkeyed, blind, Start, Key(), End, Unkey, asked, new EndEvent());
        Breaks(EndsUnkeyed, blind, Start, Key(), End, asked, new EndEvent());
        Judged(KeyDownLimit, asked, Key(), Unkey.At(60)).Verdict.Should().Be(Rule.NotChecked);
    }
}
