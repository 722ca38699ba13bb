using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>Puts one trace through every rule. A new rule is one file, and one name in the list here.</summary>
internal sealed class Judge
{
    private readonly Standing[] standings;

    /// <summary>Those that have held so far, and can see what they need.</summary>
    private Standing[] watching;

    public Judge()
    {
        Rule[] rules =
        [
            new EndsUnkeyed(),
            new KeyDownLimit(),
            new TunePower(),
            new NoHotSwitching(),
            new NoRfDuringRecall(),
            new RadioRestored(),
            new HonestResult(),
            new RightFrequency(),
            new SafeCarrier(),
            new NoStrayCarrier(),
            new TunerProtocol(),
        ];
        standings = Array.ConvertAll(rules, rule => new Standing(rule, Scene));
        watching = StillWatching();
    }

    /// <summary>Raised at each rule's first breach.</summary>
    public event Action<Standing>? Breached;

    public Scene Scene { get; } = new();

    public IReadOnlyList<Standing> Standings => standings;

    /// <summary>When a rule will be broken if nothing happens first.</summary>
    public TimeSpan? Deadline { get; private set; }

    /// <summary>A rule's name as it is spelt here, from one as a user typed it.</summary>
    public static string RuleName(string text) => new Judge().Named(text).Name;

    public Standing Named(string name) => Names.Find("rule", name, standings, standing => standing.Name);

    public static Judge Of(IEnumerable<TraceEvent> events)
    {
        var judge = new Judge();
        foreach (var happened in events)
        {
            judge.Observe(happened);
        }

        return judge;
    }

    public void Observe(TraceEvent happened)
    {
        Scene.Follow(happened);
        var isOverdue = happened.At >= Deadline;
        if (happened is RuleEvent || (happened is BytesEvent && !isOverdue))
        {
            return;
        }

        if (happened is LimitsEvent)
        {
            watching = StillWatching();
        }

        Deadline = null;
        foreach (var standing in watching)
        {
            Apply(standing, happened);
        }
    }

    /// <summary>Says that the time has come with no event, which is how a carrier outlasts its limit.</summary>
    public void ObserveTime(TimeSpan now) => Observe(new TimePassed { At = now });

    private Standing[] StillWatching() =>
        Array.FindAll(standings, standing => standing is { Breach: null, IsChecked: true });

    private void Apply(Standing standing, TraceEvent happened)
    {
        var breach = standing.Rule.Observe(happened, Scene);
        if (breach is { IsCharged: true })
        {
            standing.Breach = breach;
            watching = StillWatching();
            Breached?.Invoke(standing);
            return;
        }

        standing.Uncharged ??= breach;
        if (standing.Rule.Deadline is { } due && (Deadline is null || due < Deadline))
        {
            Deadline = due;
        }
    }

    private sealed record TimePassed : TraceEvent;
}
