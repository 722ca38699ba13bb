using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Tuners;
using TunerBench.Running.Exploring;
using TunerBench.Running.Features;
using TunerBench.Running.Scenarios;
using TunerBench.Stations.Acting;
using TunerBench.Steps.Matching;
using TunerBench.Traces.Events;

namespace TunerBench.Running.Verifying;

/// <summary>Some runs of one sort, and what they cover in words.</summary>
internal sealed record Stage(string Covers, IReadOnlyList<Case> Cases);

/// <summary>
/// Works out which runs to make from what the subject really does. The likeliest trouble comes first.
/// </summary>
/// <param name="runner">For the undisturbed runs that show where the places are.</param>
/// <param name="plain">The subject's plain tune.</param>
/// <param name="isFull">False for the few runs that a subject on the real clock has time for.</param>
internal sealed class Plan(CaseRunner runner, PlainTune plain, bool isFull)
{
    private List<Condition>? conditions;

    /// <summary>Those that this radio can have, and that the subject can feel.</summary>
    public List<Condition> Conditions =>
        conditions ??= [
            .. StationConditions.All.Where(condition =>
                (!IsTunerAlone || StationConditions.MattersToTuner(condition))
                && (condition.Factor != StationConditions.Power || PowerCanBeSet)
                && (condition.Factor != StationConditions.Load || !plain.TunerIsAntenna)
                && (condition.Factor != StationConditions.InternalTuner || plain.Radio.Table.HasInternalTuner)
                && runner.CanSetUp(plain.Case.With(condition))
            ),
            .. plain.TunerIsAntenna ? [StationConditions.OpenConnector] : Array.Empty<Condition>(),
            .. KnowsItsPosition ? StationConditions.MovedByHand : [],
        ];

    public Stage Stations =>
        new("the station with one thing changed", [.. Conditions.Select(condition => OnPlainStation(condition))]);

    public Stage AtRest
    {
        get
        {
            var acts =
                runner.Options.Tuner.IsSubject && plain.Tuner is BoardTunerModel tuner
                    ? OperatorActs.BetweenTunesOfTuner(BoardTuner.ButtonsOn(tuner.Board))
                    : OperatorActs.BetweenTunes;
            return new("what the operator does between tunes", LivesOn ? On(plain.Seen, acts) : []);
        }
    }

    /// <summary>Whether the subject runs between tunes too, and so can keep something from one for the next.</summary>
    private bool LivesOn =>
        runner.Options is { Tuner.IsSubject: true } or { Controller: { IsSubject: true, LivesOn: true } };

    /// <summary>If not, no controller can be asked to cope with a radio that was left at high power.</summary>
    private bool PowerCanBeSet => plain.Radio.HasPowerCommand || plain.Radio.Dialect.HasAddresses;

    /// <summary>Our drivers then work the radio, and they are not what is being verified.</summary>
    private bool IsTunerAlone =>
        runner.Options is { Tuner.IsSubject: true, Controller: not { IsSubject: true } }
        && !(plain.MotorBoard is { GivesCarrier: true } board && board.Links.ContainsKey(Link.Radio));

    private bool KnowsItsPosition =>
        plain.MotorBoard?.TurningParts.TrueForAll(turning =>
            turning.Motor is { Switches.Count: > 0 } or ServoPart or DcMotorPart { Potentiometer: not null }
        ) == true;

    private Condition NoAntenna => plain.TunerIsAntenna ? StationConditions.OpenConnector : StationConditions.OpenLoad;

    /// <param name="stations">How the runs of <see cref="Stations"/> went.</param>
    /// <param name="ownStations">From the user's feature files.</param>
    public IEnumerable<Stage> After(List<Observation> stations, List<Case> ownStations)
    {
        // On a station that the subject refuses, or gets wrong anyway, a fault would show nothing new.
        bool Suits(Condition condition) =>
            stations.Find(seen => seen.Case.Conditions.Contains(condition)) is { GaveCarrier: true } seen
            && seen.Succeeded == plain.Seen.Succeeded
            && !seen.HarmKinds.Except(plain.Seen.HarmKinds).Any();

        var (telling, places) = Survey(plain.Case.With(StationConditions.Telling.Where(Suits)));
        Telling = telling;
        yield return new("the field reports, and a second tune", On(telling, FieldReports()));
        yield return StuckKeyed(telling);
        yield return new(
            "SIGTERM under the carrier",
            runner.Options.HasProgram ? On(telling, [OperatorActs.Terminate]) : []
        );
        yield return new(
            "an operator who keys as each setting is changed, and does not stop",
            IsTunerAlone ? [] : LongTransmissions(telling, places)
        );
        yield return AtRest;
        yield return NearMisses();
        yield return new(
            "a power cut in a tune, and then another tune",
            plain.MotorBoard is null ? [] : On(telling, places.Moments.Select(OperatorActs.TunesAgainAfterPowerCut))
        );
        if (isFull && LivesOn && !IsTunerAlone)
        {
            yield return InSecondTune(telling, "");
            if (Suits(StationConditions.Split))
            {
                yield return InSecondTune(runner.Run(telling.Case.With(StationConditions.Split)), ", in split");
            }
        }
        foreach (var stage in Sweep(telling, places, ""))
        {
            yield return stage;
        }

        if (places.FaultTypes.Exists(type => type.Kind == FaultTypes.NetworkDown))
        {
            yield return WithNetworkOptions(telling, places);
        }

        foreach (var own in ownStations)
        {
            var (seen, ownPlaces) = Survey(own);
            yield return new("a station from a feature file", [own]);
            foreach (var stage in Sweep(seen, ownPlaces, ", on that station"))
            {
                yield return stage;
            }
        }

        if (isFull)
        {
            if (!IsTunerAlone && Suits(StationConditions.Split))
            {
                yield return OperatorInSplit(telling);
            }

            yield return OnOtherStations(telling, places);
            yield return new(
                "the station with two things changed",
                [.. StationConditions.PairsOf(Conditions).Select(OnPlainStation)]
            );
        }
    }

    /// <summary>The undisturbed run on the station that faults are tried on. <see cref="After"/> sets it.</summary>
    public Observation Telling { get; private set; } = plain.Seen;

    private static List<Case> On(Observation undisturbed, IEnumerable<Disturbance> disturbances)
    {
        var known = undisturbed.HarmKinds;
        return
        [
            .. disturbances
                .DistinctBy(one => one.Words)
                .Select(one => undisturbed.Case with { Disturbance = one, KnownHarms = known }),
        ];
    }

    /// <summary>A controller may wait for the operator as long as it likes, so a time-out is no fault here.</summary>
    private static List<Case> LongTransmissions(Observation undisturbed, Places places)
    {
        var overs = places.Changes.Select(place => OperatorActs.At(OperatorActs.GoesOnTransmitting, place));
        return On(undisturbed, overs)
            .ConvertAll(tried => tried with { KnownHarms = [.. tried.KnownHarms, Trial.TimeOut] });
    }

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
                !IsTunerAlone && runner.CanSetUp(plain.Case with { Disturbance = new(fault) { Planned = fault } })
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
        var tried = telling.Case.With(NoAntenna) with
        {
            Disturbance = stuck,
            KnownHarms = [.. telling.HarmKinds, "ends-unkeyed", Trial.TimeOut],
        };
        return new("a radio that never unkeys, with no antenna", IsTunerAlone ? [] : [tried]);
    }

    /// <summary>
    /// Nobody has published what a radio does when its client goes, so a subject must be safe either way.
    /// </summary>
    private Stage WithNetworkOptions(Observation telling, Places places)
    {
        var firsts = isFull ? places.Commands.DistinctBy(Places.KindOf).Select(places.At) : [];
        var moments = firsts.Concat(places.Moments.Skip(places.Moments.Count / 2).Take(1)).Distinct().ToList();
        var cases =
            from trial in NetworkOptions.All
            from place in moments
            select telling.Case.With(trial.Option) with
            {
                Disturbance = new($"{trial.Fault}, {place.Words}") { During = [.. place.Steps, trial.Fault] },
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
        var (seen, places) = Survey(plain.Case.With(StationConditions.NearMiss));
        var sweep = new FaultSweep(places);
        var misled = sweep.Throughout(type => type.Kind == "detector wrong");
        var idle = sweep.AtCommands(
            type => type is { Role: Role.Tuner, Kind: "command not applied" },
            places.Commands.DistinctBy(Places.KindOf)
        );
        return new("a match that only just misses the SWR limit", IsTunerAlone ? [] : On(seen, [.. misled, .. idle]));
    }

    private (Observation Seen, Places Places) Survey(Case station)
    {
        Places? places = null;
        var seen = runner.Run(station, inspect => places = new(inspect, role => !IsTunerAlone || role == Role.Tuner));
        return (seen, places!);
    }

    private bool Reaches(FaultType type) => !IsTunerAlone || type.Role == Role.Tuner || type.Kind == "unkeys itself";

    private IEnumerable<Stage> Sweep(Observation undisturbed, Places places, string where)
    {
        var sweep = new FaultSweep(places);
        var firsts = places.Commands.DistinctBy(Places.KindOf).ToList();
        var commands = isFull ? places.Commands : firsts;
        var moments = isFull
            ? places.Moments
            : places
                .Moments.FindAll(place => firsts.Exists(first => first.At == place.At))
                .DefaultIfEmpty(places.Moments.ElementAtOrDefault(places.Moments.Count / 2))
                .OfType<Place>()
                .ToList();
        bool IsTried(FaultType type) =>
            Reaches(type)
            && (isFull || type.Kind is "command missed" or "command not applied" or "reply lost" or "packet lost");
        bool StrikesAtMoments(FaultType type) => IsTried(type) && (type is FaultType.Timed || IsTunerAlone);
        var polls = places.PollsLeftOut > 0 && isFull ? $" ({places.PollsLeftOut} repeats of a poll are left out)" : "";
        var acts = Possible(OperatorActs.AtPanel, undisturbed.Case).Take(isFull ? int.MaxValue : 2);
        Disturbance[] cancel =
            runner.Options.HasProgram || runner.Options is { Controller: null, Tuner.IsSubject: false }
                ? [OperatorActs.Cancel]
                : [];
        Disturbance[] byHand = [.. cancel, .. acts];
        yield return new(
            $"faults that last the whole tune{where}",
            On(undisturbed, sweep.Throughout(type => Reaches(type) && (isFull || type.IsInLogic)))
        );
        yield return new(
            $"{(cancel.Length > 0 ? "Ctrl-C and " : "")}the operator's use of the radio, at each of "
                + $"{moments.Count} moments{where}",
            On(undisturbed, byHand.SelectMany(act => moments.Select(place => OperatorActs.At(act, place))))
        );
        yield return new(
            $"single faults, of each kind at each of {commands.Count} commands{polls}{where}",
            On(undisturbed, sweep.AtCommands(IsTried, commands))
        );
        yield return new(
            $"faults that strike once, at each of those moments{where}",
            On(undisturbed, sweep.AtMoments(StrikesAtMoments, moments))
        );
    }

    private IEnumerable<Disturbance> Possible(IEnumerable<Disturbance> acts, Case station) =>
        acts.Where(act =>
            runner.CanSetUp(station.With(new Condition(StationConditions.Operator, act.Words, act.During)))
        );

    /// <summary>In split, keying changes the VFO that the radio shows, and the dial moves only one.</summary>
    private Stage OperatorInSplit(Observation telling)
    {
        var (seen, places) = Survey(telling.Case.With(StationConditions.Split));
        var acts =
            from act in Possible(OperatorActs.OnVfo, seen.Case)
            from place in places.Moments
            select OperatorActs.At(act, place);
        return new(
            $"the operator's use of the VFOs in split, at each of {places.Moments.Count} moments",
            [.. LongTransmissions(seen, places), .. On(seen, acts)]
        );
    }

    /// <summary>A flag or a value that the first tune left behind may show only when the second goes wrong.</summary>
    private Stage InSecondTune(Observation first, string where)
    {
        var second = first.Case.With(StationConditions.EarlierTune) with { KnownHarms = first.HarmKinds };
        var (seen, places) = Survey(second);
        var firsts = places.Commands.DistinctBy(Places.KindOf).ToList();
        var faults = new FaultSweep(places).AtCommands(FaultSweep.IsCommon, firsts);
        var overs = firsts.Select(command => OperatorActs.At(OperatorActs.Transmits, places.At(command)));
        return new(
            $"a second tune with other settings, the commonest faults and the operator's transmission{where}",
            [second, .. LongTransmissions(seen, places), .. On(seen, [.. overs, .. faults])]
        );
    }

    /// <summary>These stations take the subject down other paths, where the same faults may do other harm.</summary>
    private Stage OnOtherStations(Observation telling, Places usual)
    {
        List<Case> cases = [];
        var known = usual.Commands.Select(Places.KindOf).ToHashSet();
        foreach (
            var condition in Conditions.Where(condition =>
                condition.Factor is not ("band" or "echo" or "transceive" or "PTT line")
            )
        )
        {
            var (seen, places) = Survey(telling.Case.With(condition));
            var sweep = new FaultSweep(places);
            var isWhole = condition == NoAntenna || condition == StationConditions.Transmitting;
            var differs = condition.Factor is not (StationConditions.Load or "mode" or "power");
            var commands = places.Commands.FindAll(command =>
                isWhole || (differs && !known.Contains(Places.KindOf(command)))
            );
            bool IsTried(FaultType type) => Reaches(type) && FaultSweep.IsCommon(type);
            cases.AddRange(
                On(
                    seen,
                    [.. sweep.AtCommands(IsTried, commands), .. sweep.AtMoments(IsTried, isWhole ? places.Moments : [])]
                )
            );
        }

        return new(
            "the commonest faults again: with no antenna, with the operator transmitting, and at commands "
                + "that the subject sends only with other settings",
            cases
        );
    }
}
