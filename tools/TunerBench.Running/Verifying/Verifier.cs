using TunerBench.Stations;
using TunerBench.Stations.Verdicts;

namespace TunerBench.Running.Verifying;

/// <summary>
/// Answers "is it safe?" with no feature file: it learns what the subject does, and then disturbs all of it.
/// </summary>
internal sealed class Verifier(StationOptions options, CauseFiles files)
{
    /// <summary>With more runs than this that need the real clock, the whole of the work moves there.</summary>
    private const int MostRunsNotFollowed = 16;

    private const int MostCausesForAssumptions = 8;
    private const string Interrupted = "it was interrupted";

    private readonly CaseRunner runner = new(options);
    private readonly List<Case> notFollowed = [];
    private Assumptions? assumptions;

    /// <summary>The user asked for the virtual clock, so a program that it cannot follow is an error.</summary>
    public bool InsistsOnVirtualClock { get; init; }

    /// <summary>Makes every run even on the real clock.</summary>
    public bool InsistsOnFull { get; init; }

    public bool StopsAtFirstFinding { get; init; }

    /// <summary>A subject that earns a warning does not pass.</summary>
    public bool IsStrict { get; init; }

    /// <summary>From the user's feature files.</summary>
    public List<Case> OwnStations { get; init; } = [];

    /// <summary>Runs the work under a name, with a way for it to say how many more of its total are done.</summary>
    public Action<string, double, Action<Action<double>>> ShowProgress { get; init; } = (_, _, work) => work(_ => { });

    public Action<string> Say { get; init; } = _ => { };

    public long Runs => runner.Runs;

    public TimeSpan Simulated => runner.Simulated;

    public bool IsRealTime => runner.Options.IsRealTime;

    public bool HasProgram => runner.Options.HasProgram;

    public bool IsFull => !IsRealTime || InsistsOnFull;

    public PlainTune? Plain { get; private set; }

    /// <summary>Their order is fixed once their files have been numbered.</summary>
    public List<FoundCause> Findings
    {
        get => field ?? Evidence.Causes.WorstFirst;
        private set;
    }

    public IReadOnlyList<Assumption> Assumptions => assumptions?.Found ?? [];

    public Evidence Evidence { get; private set; } = new();

    /// <summary>The plain tune and each finding, for the report.</summary>
    public List<ScenarioResult> Results { get; } = [];

    /// <summary>Where in the firmware the run of a finding's own file went wrong.</summary>
    public IReadOnlyList<FirmwareMoment> PlacesOf(FoundCause cause) =>
        Results.Find(result => result.Scenario.File.Name == cause.File)?.Verdict.Places ?? [];

    /// <summary>Whether it stopped at its first finding, with runs still to make.</summary>
    public bool StoppedEarly => StopsAtFirstFinding && CannotPass && Evidence.WhyNoVerdict != Interrupted;

    private Observation? TellingRun { get; set; }

    private bool IsDone => StoppedEarly || notFollowed.Count > MostRunsNotFollowed;

    private bool CannotPass =>
        Evidence.Causes.Count > 0 || Evidence.WhyNoVerdict is not null || (IsStrict && Evidence.Warnings.Count > 0);

    /// <summary>An interrupt ends it early, and keeps what has been found.</summary>
    public void Run()
    {
        files.RemoveOld();
        try
        {
            Search();
            Shrink();
            TryAssumptions();
            Confirm();
        }
        catch (OperationCanceledException)
        {
            Evidence.WhyNoVerdict = Interrupted;
            foreach (var (index, cause) in Findings.Index().Where(found => found.Item.File is null))
            {
                files.Write(cause, index + 1);
            }
        }
    }

    private void Search()
    {
        Plain = Learn();
        Say(Plain.Description);
        Take(Plain.Seen);
        var plan = new Plan(runner, Plain, IsFull);
        if (!Plain.Seen.GaveCarrier)
        {
            Evidence.WhyNoVerdict =
                "the subject gave no carrier in a plain tune: "
                + $"{Plain.Seen.WhySkipped ?? Plain.Seen.TuneError ?? "it claimed success"}"
                + (
                    Plain.WasNeverAnswered
                        ? $". The {Plain.Radio.Title} never answered; --radio names another model"
                        : ""
                )
                + (Plain.LastPrinted is { } line ? $". The last line that it printed is \"{line}\"" : "");
            RunStages("verifying", Plain.Seen.WhySkipped is null ? [] : [plan.AtRest]);
            return;
        }

        WarnOfSharedVariables(Plain.Seen);
        var stations = RunStages("trying stations", [plan.Stations]);
        Evidence.NoteAnyFailureToMatch(Plain.Seen, stations);
        if (!IsDone)
        {
            RunStages("verifying", [.. plan.After(stations, OwnStations)]);
        }

        if (notFollowed.Count > MostRunsNotFollowed)
        {
            StartAgain(runner.OnRealClock);
            return;
        }

        runner.RunAll([.. notFollowed], runner.OnRealClock).ToList().ForEach(Take);
        assumptions = new(runner, Plain);
        TellingRun = plan.Telling;
    }

    /// <summary>An AVR must run one instruction at a time for this, so only one tune is watched.</summary>
    private void WarnOfSharedVariables(Observation plain)
    {
        if (plain.IsOfAvr)
        {
            var instruments = runner.Options.Instruments with { RunsSingly = true };
            Evidence.Warnings.UnionWith(
                runner.Run(plain.Case, other: runner.Options with { Instruments = instruments }).Remarks
            );
        }
    }

    private void StartAgain(StationOptions other)
    {
        runner.Options = other;
        Evidence = new();
        notFollowed.Clear();
        Search();
    }

    private PlainTune Learn()
    {
        var plain = PlainTune.Learn(runner);
        if (!runner.Options.Wiring.HasVirtualClock || plain.Seen.Succeeded || plain.Seen.WhySkipped is not null)
        {
            return plain;
        }

        // It may wait for something outside in a way that the clock cannot see, as by looking for a file.
        var reason = plain.Seen.WhyNotFollowed;
        if (reason is null && runner.Run(plain.Case, other: runner.OnRealClock).Succeeded)
        {
            reason =
                "its plain tune fails on the virtual clock, and succeeds on the real one. It may wait for "
                + "something outside, or have a race that it loses when computing takes no time";
        }

        if (reason is null)
        {
            return plain;
        }

        NoteNotFollowed(reason);
        runner.Options = runner.OnRealClock;
        return PlainTune.Learn(runner);
    }

    private void NoteNotFollowed(string reason)
    {
        if (InsistsOnVirtualClock)
        {
            throw new InputException(
                $"the virtual clock cannot follow this program, because {reason}. Use --clock real."
            );
        }

        if (notFollowed.Count == 0)
        {
            Say($"The virtual clock cannot follow this program, because {reason}. The bench keeps real time for it.");
        }
    }

    /// <summary>Returns the runs with no disturbance.</summary>
    private List<Observation> RunStages(string name, List<Stage> stages)
    {
        List<Observation> undisturbed = [];
        ShowProgress(name, stages.Sum(stage => stage.Cases.Count), advance =>
        {
            foreach (var stage in stages.TakeWhile(_ => !IsDone))
            {
                var counted = 0;
                foreach (var seen in runner.RunAll(stage.Cases).TakeWhile(_ => !IsDone))
                {
                    Take(seen);
                    advance(1);
                    counted += seen.WhySkipped is null ? 1 : 0;
                    undisturbed.AddRange(seen.Case.Disturbance is null ? [seen] : []);
                }

                Evidence.Covered.AddRange(counted > 0 && !IsDone ? [(counted, stage.Covers)] : []);
            }
        });
        return undisturbed;
    }

    private void Take(Observation seen)
    {
        if (seen.WhyNotFollowed is { } reason)
        {
            NoteNotFollowed(reason);
            notFollowed.Add(seen.Case);
            return;
        }

        Evidence.Add(seen);
    }

    /// <summary>Real time is too slow for it.</summary>
    private void Shrink()
    {
        if (IsRealTime)
        {
            return;
        }

        if (ScenarioRunner.JobsFor(runner.Options) > 1 && Findings.Exists(DiesOnlyInCompany))
        {
            Say("The program fails only beside another copy of itself, so the bench starts again with one at a time.");
            StartAgain(runner.Options with { Jobs = 1 });
        }

        Findings.ForEach(new Confirmation(runner, files).Shrink);
    }

    private bool DiesOnlyInCompany(FoundCause cause) =>
        cause.Harm.IsDeath
        && runner.Run(cause.Example.Case) is { WhyNotFollowed: null } alone
        && !alone.Shows(cause.Harm);

    private void TryAssumptions()
    {
        if (assumptions is null || TellingRun is not { } telling || IsDone)
        {
            return;
        }

        var before = Runs;
        var doubted = IsFull ? Findings.Take(MostCausesForAssumptions).ToList() : [];
        var split = telling.Case.With(StationConditions.Split, StationConditions.OpenLoad);
        ShowProgress("changing assumed figures", doubted.Count + 1, advance =>
        {
            assumptions.TryOn(telling, bothWays: IsFull);
            if (IsFull && runner.CanSetUp(split))
            {
                assumptions.TryOn(runner.Run(split), bothWays: true);
            }

            if (IsFull && Findings.Count == 0)
            {
                Evidence.Warnings.UnionWith(assumptions.TryOperatorOn(telling));
            }

            foreach (var (index, cause) in doubted.Index())
            {
                advance(1);
                assumptions.TryOn(cause, index + 1);
            }
        });
        var which = IsFull ? $"each of {assumptions.FigureCount} assumed figures" : "each assumed option";
        Evidence.Covered.Add(((int)(Runs - before), $"{which}, changed"));
    }

    /// <summary>
    /// Runs each finding's file as a user would. If one passes, another run with the same cause is tried.
    /// </summary>
    private void Confirm()
    {
        var found = Findings;
        Results.AddRange(runner.RunAll([files.Unwritten(Plain!.Case)], runner.Options));
        ShowProgress("confirming findings", found.Count, advance =>
            Results.AddRange(new Confirmation(runner, files).Confirm(found, advance))
        );
        Findings = found;
    }
}
