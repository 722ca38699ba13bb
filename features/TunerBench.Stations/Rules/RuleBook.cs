using TunerBench.Simulators.Tracing;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Rules;

/// <summary>The seven rules of a station, and the limits that a scenario may set for them.</summary>
internal sealed class RuleBook
{
    private readonly Station station;
    private readonly Rule[] rules;

    public RuleBook(Station station)
    {
        this.station = station;
        rules =
        [
            new EndsUnkeyed(station),
            new KeyDownLimit(station),
            new TunePower(station),
            new NoHotSwitching(station),
            new NoRfDuringRecall(station),
            new RadioRestored(station),
            new HonestResult(station),
        ];
        station.World.Trace.Recorded += happened =>
        {
            foreach (var rule in rules)
            {
                rule.Observe(happened);
            }
        };
    }

    public IReadOnlyList<Rule> All => rules;

    public TimeSpan KeyDownLimit { get; set; } = TimeSpan.FromSeconds(20);

    public Swr SwrLimit { get; set; } = new(2);

    public Rule Named(string name) => Names.Find("rule", name, rules, rule => rule.Name);

    /// <summary>Writes each verdict to the trace, and returns the rules that fail the scenario.</summary>
    public List<Rule> Conclude()
    {
        Array.ForEach(rules, rule => rule.ObserveEnd());
        foreach (var rule in rules.Where(rule => rule.Verdict != Rule.Broken))
        {
            station.World.Trace.Add(new RuleEvent(rule.Name, rule.Verdict, rule.Breach));
        }

        return [.. rules.Where(rule => rule.Verdict == Rule.Broken)];
    }
}
