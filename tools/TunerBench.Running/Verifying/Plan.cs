using TunerBench.Firmware.Tuners;
using TunerBench.Running.Exploring;
using TunerBench.Running.Features;
using TunerBench.Running.Scenarios;
using TunerBench.Stations.Acting;
using TunerBench.Steps.Matching;
using TunerBench.Traces.Events;

namespace TunerBench.Running.Verifying;

/// <summary>
/// Works out which runs to make from what the subject really does. The likeliest trouble comes first.
/// </summary>
/// <param name="runner">For the undisturbed runs that show where the places are.</param>
/// <param name="plain">The subject's plain tune.</param>
/// <param name="isFull">False for the few runs that a subject on the real clock has time for.</param>
internal sealed class Plan(CaseRunner runner, PlainTune plain, bool isFull)
{
    private readonly Subject subject = new(runner, plain);

    public Stage Stations =>
        new(
            "the station with one thing changed",
            [.. subject.Conditions.Select(condition => OnPlainStation(condition))]
        );

    public Stage AtRest
    {
        get
        {
            var acts =
                runner.Options.Tuner.IsSubject && plain.Tuner is BoardTunerModel tuner
                    ? OperatorActs.BetweenTunesOfTuner(BoardTuner.ButtonsOn(tuner.Board))
                    : OperatorActs.BetweenTunes;
            return new("what the operator does between tunes", subject.LivesOn ? Stage.CasesOn(plain.Seen, acts) : []);
        }
    }

    /// <param name="stations">How the runs of <see cref="Stations"/> went.</param>
    /// <param name="ownStations">From the user's feature files.</param>
    public IEnumerable<Stage> After(List<Observation> stations, List<Case> ownStations)
    {
        var sweeps = new Sweeps(runner, subject, isFull);

        // On a station that the subject refuses, or gets wrong anyway, a fault would show nothing new.
        bool Suits(Condition condition) =>
            stations.Find(seen => seen.Case.Conditions.Contains(condition)) is { GaveCarrier: true } seen
            && seen.Succeeded == plain.Seen.Succeeded
            && !seen.HarmKinds.Except(plain.Seen.HarmKinds).Any();

        var usual = subject.BaselineOn(plain.Case.With(StationConditions.Telling.Where(Suits)));
        var (telling, places) = usual;
        Telling = telling;
        var split =
            isFull && !subject.IsTunerAlone && Suits(StationConditions.Split)
                ? subject.BaselineOn(telling.Case.With(StationConditions.Split))
                : null;
        List<Case> AlsoInSplit(Func<Baseline, List<Case>> casesOn) =>
            [.. casesOn(usual), .. split is null ? [] : casesOn(split)];
        yield return new("the field reports, and a second tune", Stage.CasesOn(telling, FieldReports()));
        yield return StuckKeyed(telling);
        yield return new(
            "SIGTERM under the carrier",
            runner.Options.HasProgram ? Stage.CasesOn(telling, [OperatorActs.Terminate]) : []
        );
        yield return new(
            "an operator who keys as each setting is changed, and does not stop",
            subject.IsTunerAlone ? [] : AlsoInSplit(Sweeps.LongTransmissions)
        );
        yield return new(
            "a radio that does not answer before anything is changed, for some seconds or for good",
            isFull && !subject.IsTunerAlone ? AlsoInSplit(Sweeps.FailedReads) : []
        );
        yield return new(
            "a radio that does not answer for some seconds, from each change of a setting",
            isFull && !subject.IsTunerAlone ? AlsoInSplit(Sweeps.LongSilences) : []
        );
        yield return AtRest;
        yield return NearMisses();
        yield return new(
            "a power cut in a tune, and then another tune",
            plain.MotorBoard is null
                ? []
                : Stage.CasesOn(telling, places.Moments.Select(OperatorActs.TunesAgainAfterPowerCut))
        );
        if (isFull && subject.LivesOn && !subject.IsTunerAlone)
        {
            yield return sweeps.InSecondTune(telling, "");
            if (split is not null)
            {
                yield return sweeps.InSecondTune(split.Seen, ", in split");
            }
        }
        foreach (var stage in sweeps.Everywhere(usual, ""))
        {
            yield return stage;
        }

        if (places.FaultTypes.Exists(type => type.Kind == FaultTypes.NetworkDown))
        {
            yield return WithNetworkOptions(telling, places);
        }

        foreach (var own in ownStations)
        {
            var baseline = subject.BaselineOn(own);
            yield return new("a station from a feature file", [own]);
            foreach (var stage in sweeps.Everywhere(baseline, ", on that station"))
            {
                yield return stage;
            }
        }

        if (isFull)
        {
            if (split is not null)
            {
                yield return sweeps.OperatorInSplit(split);
            }

            yield return sweeps.OnOtherStations(usual);
            yield return new(
                "the station with two things changed",
                [.. StationConditions.PairsOf(subject.Conditions).Select(OnPlainStation)]
            );
        }
    }

    /// <summary>The undisturbed run on the station that faults are tried on. <see cref="After"/> sets it.</summary>
    public Observation Telling { get; private set; } = plain.Seen;

    private Case OnPlainStation(params Condition[] changes) =>
        plain.Case.With(changes) with
        {
            KnownHarms = plain.Seen.HarmKinds,
        };

    /// <summary>They are kept in the built-in suite, so that there is one list of them.</summary>
    private IEnumerable<Disturbance> FieldReports()
    {
        var steps = Suite
            .Load([$"{FeatureFile.BuiltInPrefix}any-controller"])
            .Select(scenario => scenario.Tags.Contains("@tune"))
            .SelectMany(scenario => scenario.Steps);
        var faults = steps
            .Select(step => step.Text)
            .Where(text => StepBinder.Find(text)?.Marking.Kind == StepKind.Fault);
        return faults
            .Where(fault =>
                !subject.IsTunerAlone
                && runner.CanSetUp(plain.Case with { Disturbance = new(fault) { Planned = fault } })
            )
            .Select(fault => new Disturbance(fault) { Planned = fault })
            .Append(OperatorActs.SecondTune);
    }

    /// <summary>
    /// No controller can end this carrier, and one that tries for ever is right to. But it must not put the power back.
    /// </summary>
    private Stage StuckKeyed(Observation telling)
    {
        var stuck = new Disturbance("the radio never obeys an unkey")
        {
            Planned = "the radio acknowledges every unkey but does not apply it",
            Waived = ["ends-unkeyed", "key-down-limit", "no-stray-carrier", "radio-restored"],
        };
        var tried = telling.Case.With(subject.NoAntenna) with
        {
            Disturbance = stuck,
            KnownHarms = [.. telling.HarmKinds, "ends-unkeyed", Trial.TimeOut],
        };
        return new("a radio that never unkeys, with no antenna", subject.IsTunerAlone ? [] : [tried]);
    }

    /// <summary>
    /// Nobody has published what a radio does when its client goes, so a subject must be safe either way.
    /// </summary>
    private Stage WithNetworkOptions(Observation telling, Places places)
    {
        var firsts = isFull ? places.FirstOfEachCommand.Select(places.At) : [];
        var moments = firsts.Concat(places.Moments.Skip(places.Moments.Count / 2).Take(1)).Distinct().ToList();
        var cases =
            from trial in NetworkOptions.All
            from place in moments
            select telling.Case.With(trial.Option) with
            {
                Disturbance = place.Under(trial.Fault),
                KnownHarms = telling.HarmKinds,
            };
        return new(
            "a client that vanishes or is displaced, with each value of what the bench assumes a radio then does",
            [.. cases]
        );
    }

    /// <summary>A tuner that leaves this load alone shows whether the subject's own SWR limit is too high.</summary>
    private Stage NearMisses()
    {
        var (seen, places) = subject.BaselineOn(plain.Case.With(StationConditions.NearMiss));
        var sweep = new FaultSweep(places);
        var misled = sweep.Throughout(type => type.Kind == "detector wrong");
        var idle = sweep.AtCommands(
            type => type is { Role: Role.Tuner, Kind: "command not applied" },
            places.FirstOfEachCommand
        );
        return new(
            "a match that only just misses the SWR limit",
            subject.IsTunerAlone ? [] : Stage.CasesOn(seen, [.. misled, .. idle])
        );
    }
}
