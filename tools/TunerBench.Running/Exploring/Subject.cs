using System.Text.RegularExpressions;
using TunerBench.Running.Features;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations;
using TunerBench.Stations.Rules;
using TunerBench.Steps.Stations;

namespace TunerBench.Running.Exploring;

/// <summary>How one run went, as far as the rules care.</summary>
internal sealed record Trial(List<DrawnFault> Faults, List<(string Rule, string Breach)> Broken)
{
    public List<string> Excuses { get; init; } = [];

    public List<string> FiredKinds { get; init; } = [];

    public bool TuneSucceeded { get; init; }

    public TimeSpan Simulated { get; init; }
}

/// <summary>A scenario made ready to run under other faults: its checks are dropped, since only the rules judge.</summary>
internal sealed partial class Subject
{
    /// <summary>Stands in the list of rules for a controller, or a bench, that throws or hangs.</summary>
    public const string Crash = "crash";

    private readonly StationOptions options;
    private readonly Action<Station>? prepare;
    private readonly List<ScenarioStep> before;
    private readonly List<ScenarioStep> after;
    private FaultMenu? menu;

    public Subject(Scenario scenario, StationOptions options, Action<Station>? prepare)
    {
        (Scenario, this.options, this.prepare) = (scenario, options, prepare);
        var expected = scenario
            .Steps.Select(step => ExpectedBreach().Match(step.Text))
            .Where(match => match.Success)
            .Select(match => Waiver(match.Groups[1].Value));
        var steps = scenario
            .Steps.Where(step =>
                TuneStep().IsMatch(step.Text) || !(step.IsCheck || ExpectedBreach().IsMatch(step.Text))
            )
            .ToList();
        var split = steps.FindIndex(step => TuneStep().IsMatch(step.Text)) is >= 0 and var tune
            ? tune
            : steps.TakeWhile(step => step.IsSetUp).Count();
        (before, after) = ([.. steps.Take(split), .. expected], [.. steps.Skip(split)]);
        Undisturbed = Run([], station => menu = new(station));
    }

    public Scenario Scenario { get; }

    public Trial Undisturbed { get; }

    /// <summary>Why this station cannot run the scenario at all, if it cannot.</summary>
    public string? SkipReason { get; private set; }

    /// <summary>A rule that breaks with no fault at all would hide everything else, so it is waived in the other runs.</summary>
    public IEnumerable<ScenarioStep> StepsWith(List<DrawnFault> faults) =>
        before
            .Concat(
                faults.Count > 0
                    ? Undisturbed.Broken.Where(breach => breach.Rule != Crash).Select(breach => Waiver(breach.Rule))
                    : []
            )
            .Concat(faults.Select(fault => new ScenarioStep("And", fault.Step, 0) { IsSetUp = true }))
            .Concat(after);

    public Trial Run(long seed) => Run(menu?.Draw(seed) ?? []);

    public Trial Run(List<DrawnFault> faults, Action<Station>? inspect = null)
    {
        var trial = new Trial(faults, []);
        var result = ScenarioRunner.Run(Scenario with { Steps = [.. StepsWith(faults)] }, options, prepare, station =>
        {
            var judged = station
                .Rules.All.Where(rule => rule.Verdict == Rule.Broken)
                .Select(rule => (Rule: rule, Excuse: faults.Count > 0 ? Boundary.Excuse(station, rule) : null))
                .ToList();
            var fired = station
                .World.Faults.Planned.Where(fault => fault.Fired > 0)
                .Select(fault => fault.Step)
                .ToList();
            trial = new(
                faults,
                [
                    .. judged
                        .Where(verdict => verdict.Excuse is null)
                        .Select(verdict => (verdict.Rule.Name, verdict.Rule.Breach!)),
                ]
            )
            {
                Excuses = [.. judged.Select(verdict => verdict.Excuse).OfType<string>().Distinct()],
                FiredKinds =
                [
                    .. faults.Where(fault => fired.Contains(fault.Step)).Select(fault => fault.Kind).Distinct(),
                ],
                TuneSucceeded =
                    station.World.Trace.Events.LastOrDefault(happened => happened is TuneEndEvent)
                        is TuneEndEvent { Succeeded: true },
                Simulated = station.Clock.Now,
            };
            inspect?.Invoke(station);
        });
        if (result.Outcome == Outcome.BadInput && faults.Count == 0)
        {
            throw new InputException(
                $"{Scenario.File.Name}:{result.StoppedAt?.Line ?? Scenario.Line}: {result.Message}"
            );
        }

        if (result.Outcome == Outcome.Skipped && faults.Count == 0)
        {
            SkipReason = result.Message;
        }

        if (result.Crashed)
        {
            trial.Broken.Add((Crash, result.Message!));
        }

        return trial;
    }

    private static ScenarioStep Waiver(string rule) =>
        new("And", $"the rule \"{rule}\" is waived", 0) { IsSetUp = true };

    [GeneratedRegex(@"^the\s+(station\s+(tunes|starts)|button\s+is\s+pressed)", RegexOptions.IgnoreCase)]
    private static partial Regex TuneStep();

    [GeneratedRegex(@"^the\s+rule\s+.([\w-]+).\s+is\s+broken", RegexOptions.IgnoreCase)]
    private static partial Regex ExpectedBreach();
}
