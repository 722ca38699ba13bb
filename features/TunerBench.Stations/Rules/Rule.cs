using TunerBench.Simulators.Tracing;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Rules;

/// <summary>Something that must be true in every scenario. It watches the trace, and keeps its first breach.</summary>
internal abstract class Rule(Station station, string name, string meaning)
{
    public const string Held = "held";
    public const string Broken = "broken";
    public const string NotChecked = "not-checked";
    public const string Waived = "waived";
    public const string Expected = "broken-as-expected";

    public string Name => name;

    public string Meaning => meaning;

    public string? Breach { get; private set; }

    public TimeSpan BrokenAt { get; private set; }

    public bool IsWaived { get; set; }

    public bool IsExpected { get; set; }

    /// <summary>False when a real device hides what the rule is about.</summary>
    public virtual bool IsObservable => station.SeesRf;

    public string Verdict =>
        !IsObservable ? NotChecked
        : Breach is null ? Held
        : IsExpected ? Expected
        : IsWaived ? Waived
        : Broken;

    protected Station Station => station;

    public abstract void Observe(TraceEvent happened);

    /// <summary>A last look, once the steps are over and a controller that acts by itself has run on.</summary>
    public virtual void ObserveEnd() { }

    protected void Break(string how)
    {
        if (Breach is null && IsObservable)
        {
            (Breach, BrokenAt) = (how, station.Clock.Now);
            station.World.Trace.Add(new RuleEvent(Name, Broken, how));
        }
    }
}
