using TunerBench.Running.Exploring;
using TunerBench.Simulators.Protocols;
using TunerBench.Steps.Stations;
using TunerBench.Steps.Words;
using TunerBench.Traces.Events;

namespace TunerBench.Running.Verifying;

/// <summary>The commands and the moments of an undisturbed tune, at which something could go wrong.</summary>
internal sealed class Places
{
    /// <summary>Of a command that is sent more often, as a poll is, this many are tried.</summary>
    private const int MostOfOneCommand = 14;

    private const int KeptAtEachEnd = 6;

    /// <summary>Enough commands to reach from the read after two read-backs to their write.</summary>
    private const int Context = 3;

    /// <summary>A shorter pause between two commands is no place of its own.</summary>
    private static readonly TimeSpan Pause = Duration.Ms(60);

    private static readonly TimeSpan LongPause = TimeSpan.FromSeconds(1);

    private readonly Dictionary<CommandPlace, string> meanings = [];

    /// <param name="station">After its run.</param>
    /// <param name="reaches">Whether the subject can feel what happens on a device's wire.</param>
    public Places(Station station, Func<Role, bool> reaches)
    {
        var events = station.World.Trace.Events;
        var startedAt = events.LastOrDefault(happened => happened is TuneStartEvent)?.At ?? station.Clock.Now;
        var length = (station.Tunes.Last?.EndedAt ?? startedAt) - startedAt;
        var menu = new FaultMenu(station, startedAt);
        var all = menu
            .Undisturbed.Commands.Where(command => command.At < length && reaches(command.Role))
            .OrderBy(command => command.At)
            .ToList();
        var traffic = station.History.Traffic();
        all.ForEach(command =>
            meanings[command] = traffic
                .Find(frame => frame.Kind == FrameKind.Command && frame.Bytes.SequenceEqual(command.Target.Command))
                ?.Meaning
                ?? ""
        );
        FaultTypes = [.. menu.Kinds];
        var kept = all.GroupBy(KindOf).SelectMany(same => Thinned([.. same])).Union(FirstInEachContext(all));
        Commands = [.. kept.OrderBy(command => command.At)];
        PollsLeftOut = all.Count - Commands.Count;
        var edges = EdgesIn(events, reaches(Role.Radio))
            .Select(edge => edge.At - startedAt + Duration.Ms(2))
            .Where(time => time > TimeSpan.Zero && time < length);
        Moments = MomentsOf(all, [.. edges, .. InPauses(all, length)]);
        var changing = IndicesOfChanges(all, events, startedAt);
        var tried = changing.Where(index => Commands.Contains(all[index]));
        Changes = [.. tried.SelectMany(index => WithCheck(all, index)).Distinct().Select(At)];
        var opening = all.Take(changing.FirstOrDefault()).Where(command => command.Role == Role.Radio);
        BeforeAnyChange = [.. opening.DistinctBy(KindOf)];
        var firstUse = events.FirstOrDefault(happened =>
            happened.At >= startedAt && happened is RfEvent or BytesEvent { Wire: Role.Tuner }
        );
        TunerIsUsedFrom = (firstUse?.At ?? startedAt) - startedAt - Pause;
    }

    public List<FaultType> FaultTypes { get; }

    public List<CommandPlace> Commands { get; }

    public List<CommandPlace> FirstOfEachCommand => [.. Commands.DistinctBy(KindOf)];

    /// <summary>As each command arrives, in each pause, and after each edge of a line.</summary>
    public List<Place> Moments { get; }

    /// <summary>At each command that changes a setting or a line, and before and after the check for it.</summary>
    public List<Place> Changes { get; }

    /// <summary>The first of each command that the radio gets before the subject changes anything.</summary>
    public List<CommandPlace> BeforeAnyChange { get; }

    public int PollsLeftOut { get; }

    /// <summary>A fault in the tuner that comes before this is the same as one that comes just then.</summary>
    public TimeSpan TunerIsUsedFrom { get; }

    public static (Role, string) KindOf(CommandPlace command) => (command.Role, command.Target.Spelling);

    public string MeaningOf(CommandPlace command) => meanings[command];

    public Place At(CommandPlace command)
    {
        var which =
            AimWords.Spell(command.Ordinal, count: 1, command.Target.Spelling)
            + (command.Role == Role.Tuner ? " to the tuner" : "");
        return new($"at {which} ({MeaningOf(command)})", [$"the controller has sent {which}"], command.At);
    }

    /// <summary>PTT follows a command, which is a place already for a subject that works the radio.</summary>
    private static IEnumerable<TraceEvent> EdgesIn(IEnumerable<TraceEvent> events, bool worksRadio) =>
        events.Where(happened =>
            happened is PhaseEvent or LineEvent { Line: not LineEvent.Ptt } || (happened is LineEvent && !worksRadio)
        );

    /// <summary>For each setting or line that the subject changed, the last command until then.</summary>
    private static List<int> IndicesOfChanges(
        List<CommandPlace> all,
        IEnumerable<TraceEvent> events,
        TimeSpan startedAt
    ) =>
        events
            .Where(happened => happened is SettingEvent or LineEvent && happened.Cause == Cause.Controller)
            .Select(change => all.FindLastIndex(command => command.At <= change.At - startedAt))
            .Where(index => index >= 0)
            .ToList();

    private static List<CommandPlace> Thinned(List<CommandPlace> same) =>
        same.Count <= MostOfOneCommand
            ? same
            : [.. same[..KeptAtEachEnd], same[same.Count * 2 / 5], same[same.Count * 3 / 5], .. same[^KeptAtEachEnd..]];

    /// <summary>A read that is frequent anyway is no mere poll where it reads a new write back.</summary>
    private static IEnumerable<CommandPlace> FirstInEachContext(List<CommandPlace> all) =>
        all.Index()
            .DistinctBy(place =>
                string.Join(',', all[Math.Max(0, place.Index - Context)..(place.Index + 1)].Select(KindOf))
            )
            .Select(place => place.Item);

    /// <summary>
    /// The command before a change often checks that it is safe, and may be repeated. What happens as the last of them
    /// arrives is too late for the check, and what happens before the first is not.
    /// </summary>
    private static IEnumerable<CommandPlace> WithCheck(List<CommandPlace> all, int change)
    {
        var check = Math.Max(0, change - 1);
        var beforeCheck = all.FindLastIndex(check, command => KindOf(command) != KindOf(all[check]));
        return [all[Math.Max(0, beforeCheck)], all[check], all[change]];
    }

    private List<Place> MomentsOf(List<CommandPlace> all, List<TimeSpan> between)
    {
        var rounded = between.Select(time => Duration.Ms(Math.Round(time.TotalMilliseconds))).Distinct();
        var moments = Commands.Select(At).Concat(rounded.Select(time => After(all, time)));
        return [.. moments.OrderBy(place => place.At)];
    }

    private IEnumerable<TimeSpan> InPauses(List<CommandPlace> all, TimeSpan length)
    {
        List<(TimeSpan At, bool IsTried)> marks =
        [
            (TimeSpan.Zero, true),
            .. all.Select(command => (command.At, Commands.Contains(command))),
            (length, true),
        ];
        foreach (var (from, to) in marks.Zip(marks.Skip(1)).Where(pair => pair.First.IsTried))
        {
            var gap = to.At - from.At;
            var parts = gap switch
            {
                _ when gap > LongPause => all.Count == 0 ? 16 : 6,
                _ when gap > Pause => 2,
                _ => 1,
            };
            for (var part = 1; part < parts; part++)
            {
                yield return from.At + (gap * part / parts);
            }
        }
    }

    /// <summary>It is timed from the last command, since a program's start takes longer on the real clock.</summary>
    private Place After(List<CommandPlace> all, TimeSpan time)
    {
        if (all.FindLast(command => command.At < time) is not { } last)
        {
            return new($"{time.Text()} into the tune", [$"{time.Text()} pass"], time);
        }

        var anchor = At(last);
        var delay = Duration.Ms(Math.Ceiling((time - last.At).TotalMilliseconds)).Text();
        return new($"{delay} after{anchor.Words["at".Length..]}", [.. anchor.Steps, $"{delay} pass"], time);
    }
}
