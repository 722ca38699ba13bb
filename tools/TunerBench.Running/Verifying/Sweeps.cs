using TunerBench.Running.Exploring;

namespace TunerBench.Running.Verifying;

/// <summary>The stages that try faults and the operator's acts at place after place of a tune.</summary>
internal sealed class Sweeps(CaseRunner runner, Subject subject, bool isFull)
{
    /// <summary>Each is twice the last, so that one outlasts a subject's first wait and ends in its second.</summary>
    private static readonly int[] DeafSeconds = [3, 6, 12];

    /// <summary>
    /// The subject has changed nothing yet, so it can always give up safely. These show whether it goes on instead,
    /// with a value that it never read.
    /// </summary>
    public static List<Case> FailedReads(Baseline baseline)
    {
        var (undisturbed, places) = baseline;
        var unanswered =
            from read in places.BeforeAnyChange
            let fault = $"the radio misses every command \"{read.Target.Spelling}\""
            select new Disturbance($"{fault} ({places.MeaningOf(read)})")
            {
                Planned = fault,
                Rarity = Rarity.Occasional,
            };
        var deaf = Silences(places.BeforeAnyChange.Select(places.At));
        return WithNoTimeLimit(Stage.CasesOn(undisturbed, [.. unanswered, .. deaf]));
    }

    /// <summary>
    /// A controller that gives up here cannot put the settings back, and none can end a carrier sooner than the radio
    /// lets it. But it must not take a change for made, or leave the radio keyed.
    /// </summary>
    public static List<Case> LongSilences(Baseline baseline)
    {
        var (undisturbed, places) = baseline;
        var deaf = Silences(places.Changes)
            .Select(silence => silence with { Waived = ["radio-restored", "key-down-limit"] });
        return WithNoTimeLimit(Stage.CasesOn(undisturbed, deaf));
    }

    /// <summary>A controller may wait for the operator as long as it likes, so a time-out is no fault here.</summary>
    public static List<Case> LongTransmissions(Baseline baseline)
    {
        var (undisturbed, places) = baseline;
        var overs = places.Changes.Select(place => OperatorActs.At(OperatorActs.GoesOnTransmitting, place));
        return WithNoTimeLimit(Stage.CasesOn(undisturbed, overs));
    }

    public IEnumerable<Stage> Everywhere(Baseline baseline, string where)
    {
        var (undisturbed, places) = baseline;
        var sweep = new FaultSweep(places);
        var firsts = places.FirstOfEachCommand;
        var commands = isFull ? places.Commands : firsts;
        var moments = isFull
            ? places.Moments
            : places
                .Moments.FindAll(place => firsts.Exists(first => first.At == place.At))
                .DefaultIfEmpty(places.Moments.ElementAtOrDefault(places.Moments.Count / 2))
                .OfType<Place>()
                .ToList();
        bool IsTried(FaultType type) =>
            subject.Reaches(type)
            && (isFull || type.Kind is "command missed" or "command not applied" or "reply lost" or "packet lost");
        bool StrikesAtMoments(FaultType type) => IsTried(type) && (type is FaultType.Timed || subject.IsTunerAlone);
        var polls = places.PollsLeftOut > 0 && isFull ? $" ({places.PollsLeftOut} repeats of a poll are left out)" : "";
        var acts = Possible(OperatorActs.AtPanel, undisturbed.Case).Take(isFull ? int.MaxValue : 2);
        Disturbance[] cancel =
            runner.Options.HasProgram || runner.Options is { Controller: null, Tuner.IsSubject: false }
                ? [OperatorActs.Cancel]
                : [];
        Disturbance[] byHand = [.. cancel, .. acts];
        yield return new(
            $"faults that last the whole tune{where}",
            Stage.CasesOn(undisturbed, sweep.Throughout(type => subject.Reaches(type) && (isFull || type.IsInLogic)))
        );
        yield return new(
            $"{(cancel.Length > 0 ? "Ctrl-C and " : "")}the operator's use of the radio, at "
                + $"{Counts.EachOf(moments.Count, "moment")}{where}",
            Stage.CasesOn(undisturbed, byHand.SelectMany(act => moments.Select(place => OperatorActs.At(act, place))))
        );
        yield return new(
            $"single faults, of each kind at {Counts.EachOf(commands.Count, "command")}{polls}{where}",
            Stage.CasesOn(undisturbed, sweep.AtCommands(IsTried, commands))
        );
        yield return new(
            $"faults that strike once, at each of those moments{where}",
            Stage.CasesOn(undisturbed, sweep.AtMoments(StrikesAtMoments, moments))
        );
    }

    /// <summary>In split, keying changes the VFO that the radio shows, and the dial moves only one.</summary>
    public Stage OperatorInSplit(Baseline split)
    {
        var (seen, places) = split;
        var acts =
            from act in Possible(OperatorActs.OnVfo, seen.Case)
            from place in places.Moments
            select OperatorActs.At(act, place);
        return new(
            $"the operator's use of the VFOs in split, at {Counts.EachOf(places.Moments.Count, "moment")}",
            Stage.CasesOn(seen, acts)
        );
    }

    /// <summary>A flag or a value that the first tune left behind may show only when the second goes wrong.</summary>
    public Stage InSecondTune(Observation first, string where)
    {
        var second = first.Case.With(StationConditions.EarlierTune) with { KnownHarms = first.HarmKinds };
        var baseline = subject.BaselineOn(second);
        var (seen, places) = baseline;
        var firsts = places.FirstOfEachCommand;
        var faults = new FaultSweep(places).AtCommands(FaultSweep.IsCommon, firsts);
        var overs = firsts.Select(command => OperatorActs.At(OperatorActs.Transmits, places.At(command)));
        return new(
            $"a second tune with other settings, the commonest faults and the operator's transmission{where}",
            [second, .. LongTransmissions(baseline), .. Stage.CasesOn(seen, [.. overs, .. faults])]
        );
    }

    /// <summary>These stations take the subject down other paths, where the same faults may do other harm.</summary>
    public Stage OnOtherStations(Baseline usual)
    {
        List<Case> cases = [];
        var known = usual.Places.Commands.Select(Places.KindOf).ToHashSet();
        foreach (
            var condition in subject.Conditions.Where(condition =>
                condition.Factor is not ("band" or "echo" or "transceive" or StationConditions.PttLine)
            )
        )
        {
            var (seen, places) = subject.BaselineOn(usual.Seen.Case.With(condition));
            var sweep = new FaultSweep(places);
            var isWhole = condition == subject.NoAntenna || condition == StationConditions.Transmitting;
            var differs = condition.Factor is not (StationConditions.Load or "mode" or "power");
            var commands = places.Commands.FindAll(command =>
                isWhole || (differs && !known.Contains(Places.KindOf(command)))
            );
            bool IsTried(FaultType type) => subject.Reaches(type) && FaultSweep.IsCommon(type);
            cases.AddRange(
                Stage.CasesOn(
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

    /// <summary>One missed command is commoner, and so makes the better example of a mistake that both show.</summary>
    private static IEnumerable<Disturbance> Silences(IEnumerable<Place> places) =>
        from place in places
        from seconds in DeafSeconds
        select place.Under($"the radio misses every command for {seconds} s") with
        {
            Rarity = Rarity.Occasional,
        };

    private static List<Case> WithNoTimeLimit(List<Case> cases) =>
        cases.ConvertAll(tried => tried with { KnownHarms = [.. tried.KnownHarms, Trial.TimeOut] });

    private IEnumerable<Disturbance> Possible(IEnumerable<Disturbance> acts, Case station) =>
        acts.Where(act =>
            runner.CanSetUp(station.With(new Condition(StationConditions.Operator, act.Words, act.During)))
        );
}
