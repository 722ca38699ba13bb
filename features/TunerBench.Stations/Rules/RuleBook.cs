using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>Judges a trace as it grows, and writes the limits and the verdicts into it.</summary>
internal sealed class RuleBook
{
    private readonly Judge judge = new();
    private readonly Scheduler clock;
    private readonly Trace trace;
    private readonly Alarm deadline;
    private TimeSpan? alarmedFor;

    public RuleBook(Scheduler clock, Trace trace)
    {
        this.clock = clock;
        this.trace = trace;
        deadline = new(clock, () => judge.ObserveTime(clock.Now));
        judge.Breached += standing => trace.Add(new RuleEvent(standing.Name, Rule.Broken, standing.Breach!.How));
        trace.Recorded += Observe;
    }

    public IReadOnlyList<Standing> All => judge.Standings;

    public IEnumerable<Standing> Broken => All.Where(standing => standing.Verdict == Rule.Broken);

    public List<string> Complaints =>
        [.. Broken.Select(standing => $"the rule \"{standing.Name}\" is broken: {standing.Breach!.How}")];

    public Scene Scene => judge.Scene;

    public Limits Limits
    {
        get => Scene.Limits;
        set
        {
            if (value != Limits)
            {
                trace.Add(new LimitsEvent(value));
            }
        }
    }

    public Standing Named(string name) => judge.Named(name);

    public Standing Of<T>()
        where T : Rule => All.Single(standing => standing.Rule is T);

    /// <summary>A served station knows where tunes begin and end only once it has been told of one.</summary>
    public void SeeTunes() => Limits = Limits with { Sight = Limits.Sight | Sight.Tunes };

    /// <summary>Lets the rules take their last look. A broken rule's verdict is in the trace already.</summary>
    public void Conclude()
    {
        trace.Add(new EndEvent());
        foreach (var standing in All.Except(Broken))
        {
            trace.Add(standing.ToEvent());
        }
    }

    private void Observe(TraceEvent happened)
    {
        judge.Observe(happened);
        if (judge.Deadline == alarmedFor)
        {
            return;
        }

        alarmedFor = judge.Deadline;
        deadline.Clear();
        if (alarmedFor is { } due)
        {
            deadline.Set(due - clock.Now);
        }
    }
}
