using TunerBench.Simulators.Tracing;
using static TunerBench.Tests.Rules.Events;

namespace TunerBench.Tests.Rules;

public class TunerRuleTests
{
    [Fact]
    public void A_search_may_have_the_tuning_limit_and_no_more()
    {
        Holds("tune-power", Tuner30W, Phase(TunerPhase.Searching), Rf(30), Phase(TunerPhase.Idle), Rf(100));
        Breaks("tune-power", Tuner30W, Phase(TunerPhase.Searching), Rf(30.1));
        Breaks("tune-power", Tuner30W, Rf(100), Phase(TunerPhase.Searching));
    }

    [Fact]
    public void Walking_the_relays_in_a_tune_is_a_search()
    {
        Breaks("tune-power", Tuner30W, Start, Relays(31));
        Holds("tune-power", Tuner30W, Relays(31));
    }

    [Fact]
    public void A_relay_may_switch_its_limit_and_no_more()
    {
        Holds("no-hot-switching", Tuner30W, Relays(30));
        Breaks("no-hot-switching", Tuner30W, Relays(31)).How.Should().Be("relays moved at 31 W, and the limit is 30 W");
        Holds("no-hot-switching", Tuner30W, (RelayEvent)Relays(100) with { Moved = 0 });
    }

    [Fact]
    public void Rf_and_a_recall_may_not_overlap_where_the_tuner_forbids_it()
    {
        const string Name = "no-rf-during-recall";
        Holds(Name, Tuner30W, Phase(TunerPhase.Recalling), Phase(TunerPhase.Idle), Rf(10));
        Breaks(Name, Tuner30W, Phase(TunerPhase.Recalling), Rf(1));
        Breaks(Name, Tuner30W, Rf(1), Phase(TunerPhase.Recalling));
        Holds(Name, Rf(1), Phase(TunerPhase.Recalling));
    }

    [Fact]
    public void Success_may_be_claimed_up_to_the_limit()
    {
        Holds("honest-result", Start, Success(2));
        Breaks("honest-result", Start, Success(2.01));
        Holds("honest-result", Start, new TuneEndEvent(false, null, 9, "no match"));
        Breaks("honest-result", new LimitsEvent(new() { Swr = 1.5 }), Start, Success(1.6));
    }
}
