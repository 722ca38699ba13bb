using TunerBench.Simulators.Devices;
using TunerBench.Traces.Events;

namespace TunerBench.Running.Verifying;

/// <summary>An assumed figure on which the verdict rests.</summary>
/// <param name="Device">Whose it is.</param>
/// <param name="Figure">With the value that the bench assumes.</param>
/// <param name="Changed">The value that makes the difference.</param>
/// <param name="Effect">What happens then, in words that can follow "then".</param>
internal sealed record Assumption(Role Device, Figure Figure, string Changed, string Effect);

/// <summary>
/// No document gives these figures, so the user must learn when another value would change the verdict.
/// </summary>
internal sealed class Assumptions(CaseRunner runner, PlainTune plain)
{
    private readonly List<Change> changes =
    [
        .. ChangesOf(Role.Radio, plain.Radio),
        .. ChangesOf(Role.Tuner, plain.Tuner),
    ];

    /// <summary>Those that have made some difference to an undisturbed run.</summary>
    private readonly HashSet<Change> felt = [];

    /// <summary>Those of the tuner with which the subject gives its carrier later, and breaks no rule.</summary>
    private readonly HashSet<Change> delaying = [];

    public List<Assumption> Found { get; } = [];

    public int FigureCount => changes.DistinctBy(change => (change.Device, change.Figure)).Count();

    /// <summary>Looks for a harm that only another value brings.</summary>
    public void TryOn(Observation undisturbed, bool bothWays)
    {
        var tried = bothWays ? changes : [.. changes.Where(change => change.Figure.Unit == Figure.YesNo)];
        foreach (var (change, seen) in Run(undisturbed.Case, tried).ToList())
        {
            if (seen.Fingerprint != undisturbed.Fingerprint)
            {
                felt.Add(change);
            }

            if (change.Device == Role.Tuner && seen.IsCleanTune && seen.FirstCarrierAt > undisturbed.FirstCarrierAt)
            {
                delaying.Add(change);
            }

            if (seen.Harms.FirstOrDefault(harm => !undisturbed.Shows(harm) && Repeats(seen.Case, harm)) is { } harm)
            {
                Note(change, $"{harm.Rule} breaks: {harm.What}");
            }
        }
    }

    /// <summary>
    /// A slower tuner leaves the operator more time between a controller's check and its carrier. Any harm is put down
    /// to the figure, so this suits only a subject with no findings. It needs the results of
    /// <see cref="TryOn(Observation, bool)"/>.
    /// </summary>
    /// <returns>A warning for each figure that lets the subject do harm.</returns>
    public List<string> TryOperatorOn(Observation undisturbed)
    {
        var subject = new Subject(runner, plain);
        if (subject.IsTunerAlone)
        {
            return [];
        }

        List<string> warnings = [];
        foreach (var change in changes.FindAll(delaying.Contains))
        {
            var changed = subject.BaselineOn(With(undisturbed.Case, change));
            var overs = changed.Seen.IsCleanTune ? Sweeps.LongTransmissions(changed) : [];
            if (runner.RunAll(overs).FirstOrDefault(seen => seen.NewHarms.Count > 0) is not { } harmed)
            {
                continue;
            }

            var harm = harmed.NewHarms[0];
            var act = harmed.Case.Disturbance!.Words;
            Note(change, $"{harm.Rule} breaks when {act}: {harm.What}");
            warnings.Add($"when {change.Step} and {act}, {harm.What}.");
        }

        return warnings;
    }

    /// <summary>Looks for a value with which the finding goes away, though the subject still tunes.</summary>
    public void TryOn(FoundCause cause, int number)
    {
        // Most figures have nothing to do with a tune, so those are changed all at once, and singly only if that
        // matters.
        var example = cause.Example;
        var others = changes.FindAll(change => !felt.Contains(change) && runner.CanSetUp(With(example.Case, change)));
        var together = others.GroupBy(change => change.IsUp).Select(group => With(example.Case, [.. group])).ToList();
        var othersMatter = runner.RunAll(together).Any(seen => !seen.Shows(cause.Harm));
        foreach (var (change, seen) in Run(example.Case, othersMatter ? changes : changes.FindAll(felt.Contains)))
        {
            var wentAsFar =
                seen.GaveCarrier == cause.Example.GaveCarrier && seen is { WhySkipped: null, WhyNotFollowed: null };
            if (wentAsFar && !seen.Shows(cause.Harm))
            {
                Note(change, $"finding {number} does not happen");
            }
        }
    }

    /// <summary>An option is turned over, and a number is halved and doubled.</summary>
    private static IEnumerable<Change> ChangesOf(Role device, DeviceModel? model) =>
        from figure in model?.Figures ?? []
        where figure.IsAssumed
        from value in figure.Unit == Figure.YesNo ? [1 - figure.Value] : new[] { figure.Value / 2, figure.Value * 2 }
        let allowed = Math.Clamp(value, figure.Least, figure.Most)
        where allowed != figure.Value
        select new Change(device, figure, figure.Spell(allowed), IsUp: allowed > figure.Value);

    private static Case With(Case station, params Change[] made) =>
        station with
        {
            FigureChanges = [.. made.Select(change => change.Step)],
        };

    private IEnumerable<(Change, Observation)> Run(Case station, List<Change> tried)
    {
        var possible = tried.FindAll(change => runner.CanSetUp(With(station, change)));
        return possible.Zip(runner.RunAll(possible.ConvertAll(change => With(station, change))));
    }

    /// <summary>A program with a race may hang or crash in any run, whatever the figure.</summary>
    private bool Repeats(Case tried, Harm harm) =>
        !harm.IsDeath || runner.RunAll([tried, tried]).ToList().TrueForAll(seen => seen.Shows(harm));

    private void Note(Change change, string effect)
    {
        if (!Found.Exists(known => known.Device == change.Device && known.Figure == change.Figure))
        {
            Found.Add(new(change.Device, change.Figure, change.Value, effect));
        }
    }

    private sealed record Change(Role Device, Figure Figure, string Value, bool IsUp)
    {
        public string Step => $"the {Device.Name()}'s \"{Figure.Name}\" is {Value}";
    }
}
