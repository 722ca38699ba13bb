using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Failures;
using TunerBench.Steps;

namespace TunerBench.Stations.Rules;

/// <summary>How one rule stands in one trace: its first breach, and what the scenario has said about that.</summary>
internal sealed class Standing(Rule rule, Scene scene)
{
    public Rule Rule => rule;

    public string Name => rule.Name;

    public Breach? Breach { get; set; }

    public bool IsWaived { get; set; }

    public bool IsExpected { get; private set; }

    public bool IsChecked => rule.CanJudge(scene.Limits.Sight);

    public string Verdict =>
        this switch
        {
            { IsChecked: false } => Rule.NotChecked,
            { Breach: null } => Rule.Held,
            { IsExpected: true } => Rule.Expected,
            { IsWaived: true } => Rule.Waived,
            _ => Rule.Broken,
        };

    /// <summary>A breach that a step has expected does not fail the scenario.</summary>
    public void Expect(bool isBroken)
    {
        if (!IsChecked)
        {
            throw new ScenarioSkippedException(
                $"the rule \"{Name}\" cannot be observed with a real device in its role"
            );
        }

        IsExpected = isBroken;
        StepFailedException.Unless(
            isBroken == Breach is not null,
            isBroken ? "the rule is broken" : "the rule holds",
            Breach?.How ?? "it held"
        );
    }

    public RuleEvent ToEvent() => new(Name, Verdict, Breach?.How);
}
