using System.Text.RegularExpressions;
using TunerBench.Running.Scenarios;
using TunerBench.Stations;
using TunerBench.Steps.Stations;

namespace TunerBench.Running.Exploring;

/// <summary>
/// A scenario made ready to run under other faults: its checks are dropped, since only the rules judge.
/// </summary>
internal sealed partial class ExploredScenario
{
    private readonly StationOptions options;
    private readonly Action<Station>? prepare;
    private readonly List<ScenarioStep> before;
    private readonly List<ScenarioStep> after;
    private FaultMenu? menu;

    public ExploredScenario(Scenario scenario, StationOptions options, Action<Station>? prepare)
    {
        Scenario = scenario;
        this.options = options;
        this.prepare = prepare;

        var expected = scenario.Steps.Select(step => ExpectedBreach().Match(step.Text)).Where(match => match.Success);
        var steps = scenario.Steps.Where(IsKept).ToList();
        var split = PlaceForFaults(steps);
        before = [.. steps.Take(split), .. expected.Select(match => Waiver(match.Groups[1].Value))];
        after = [.. steps.Skip(split)];
        Undisturbed = Run([], station => menu = new(station));
    }

    public Scenario Scenario { get; }

    public Trial Undisturbed { get; }

    /// <summary>Why this station cannot run the scenario at all, if it cannot.</summary>
    public string? SkipReason { get; private set; }

    public IEnumerable<ScenarioStep> StepsWith(List<DrawnFault> faults)
    {
        // A rule that breaks with no fault at all would hide everything else, so it is waived in the other runs.
        var waivers = faults.Count > 0 ? Undisturbed.BrokenRules.Select(Waiver) : [];
        return [.. before, .. waivers, .. faults.Select(fault => ScenarioStep.Given(fault.Step)), .. after];
    }

    public Trial Run(long seed) => Run(menu?.Draw(seed) ?? []);

    public Trial Run(List<DrawnFault> faults, Action<Station>? inspect = null)
    {
        var trial = new Trial(faults, []);
        var result = ScenarioRunner.Run(Scenario with { Steps = [.. StepsWith(faults)] }, options, prepare, Inspect);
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
            trial.Broken.Add((Trial.Crash, result.Message!));
        }

        return trial;

        void Inspect(Station station)
        {
            trial = Trial.Of(station, faults);
            inspect?.Invoke(station);
        }
    }

    private static bool IsKept(ScenarioStep step) =>
        TuneStep().IsMatch(step.Text) || !(step.IsCheck || ExpectedBreach().IsMatch(step.Text));

    /// <summary>Just before the first tune or, with none, after the set-up.</summary>
    private static int PlaceForFaults(List<ScenarioStep> steps)
    {
        var firstTune = steps.FindIndex(step => TuneStep().IsMatch(step.Text));
        return firstTune >= 0 ? firstTune : steps.TakeWhile(step => step.IsSetUp).Count();
    }

    private static ScenarioStep Waiver(string rule) => ScenarioStep.Given($"the rule \"{rule}\" is waived");

    [GeneratedRegex(@"^the\s+(station\s+(tunes|starts)|button\s+is\s+pressed)", RegexOptions.IgnoreCase)]
    private static partial Regex TuneStep();

    [GeneratedRegex(@"^the\s+rule\s+.([\w-]+).\s+is\s+broken", RegexOptions.IgnoreCase)]
    private static partial Regex ExpectedBreach();
}
