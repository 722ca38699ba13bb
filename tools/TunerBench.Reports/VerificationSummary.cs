using TunerBench.Running;
using TunerBench.Running.Verifying;
using TunerBench.Traces.Events;
using TunerBench.Traces.Rules;

namespace TunerBench.Reports;

/// <summary>What verifying came to, in the words that the terminal and the page share.</summary>
internal sealed class VerificationSummary(Verifier verifier, Func<string, string> commandFor)
{
    /// <summary>Beyond this many, the rules that were never put to the test share one line.</summary>
    private const int MostRulesExplained = 3;

    private readonly Judge judge = new();

    public string Verdict
    {
        get
        {
            var dangers = verifier.Findings.Count(cause => cause.Harm.IsDanger);
            return verifier switch
            {
                { Findings.Count: > 0 and var count } => $"Found: {Counts.Of(dangers, "danger")} and "
                    + $"{Counts.Of(count - dangers, "nuisance")}",
                { Evidence.WhyNoVerdict: not null } => "No verdict",
                { Evidence.Warnings.Count: > 0 and var count } => $"Nothing found, with {Counts.Of(count, "warning")}",
                _ => "Nothing found",
            };
        }
    }

    public string? WhyNoVerdict => verifier.Evidence.WhyNoVerdict;

    public string? PlainTune => verifier.Plain?.Description;

    public string Runs => $"{verifier.Runs} runs on the {(verifier.IsRealTime ? "real" : "virtual")} clock";

    public IEnumerable<string> Warnings => verifier.Evidence.Warnings;

    public IEnumerable<object> Findings => verifier.Findings.Select(Describe);

    public IEnumerable<object> Covered => verifier.Evidence.Covered.Select(stage => new { stage.Runs, stage.Covers });

    public IEnumerable<string> Assumptions =>
        verifier.Assumptions.Select(one =>
            $"The bench assumes that the {one.Device.Name()}'s \"{one.Figure.Name}\" is {one.Figure.Text}. "
            + $"If it is really {one.Changed}, then {one.Effect}."
        );

    public IEnumerable<string> Gaps
    {
        get
        {
            if (verifier.StoppedEarly)
            {
                yield return "Because of --fail-fast, it stopped early. "
                    + "The runs that it left out may hold a worse fault.";
            }

            if (verifier.Evidence.StationsNotTuned is [_, ..] stations)
            {
                yield return $"The tune failed with {string.Join("; with ", stations)}.";
            }

            if (SuiteEvidence.AboutPretended(verifier.Evidence.Pretended) is { } pretended)
            {
                yield return pretended;
            }

            var untested = verifier.Evidence.UnexercisedRules;
            foreach (var rule in untested.Count <= MostRulesExplained ? untested : [])
            {
                yield return $"No run put {rule} to the test. That happens when {judge.Named(rule).Rule.Situation}.";
            }

            if (untested.Count > MostRulesExplained)
            {
                yield return $"No run put these rules to the test: {string.Join(", ", untested)}.";
            }

            foreach (var (excuse, runs) in verifier.Evidence.Excuses)
            {
                yield return $"In {Counts.Of(runs, "run")} no controller could have kept a rule, because {excuse}.";
            }

            if (!verifier.IsFull)
            {
                yield return "Real time is slow, so only everyday faults were tried, at the first of each command. "
                    + "--full tries them all.";
            }
        }
    }

    private object Describe(FoundCause cause)
    {
        var place = verifier.Results.FindIndex(result => result.Scenario.File.Name == cause.File);
        return new
        {
            cause.Harm.Rule,
            cause.Harm.IsDanger,
            judge.Statuses.FirstOrDefault(status => status.Name == cause.Harm.Rule)?.Rule.Demand,
            cause.Summary,
            cause.Advice,
            cause.Runs,
            cause.IsConfirmed,
            Places = PlaceJson.Of(verifier.PlacesOf(cause)),
            Scenario = place < 0 ? (int?)null : place + 1,
            File = Path.GetFileName(cause.File),
            Feature = File.Exists(cause.File) ? File.ReadAllText(cause.File) : null,
            Repeat = cause.File is null ? null : commandFor(cause.File),
        };
    }
}
