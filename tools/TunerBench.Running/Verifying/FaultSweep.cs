using TunerBench.Running.Exploring;
using TunerBench.Simulators.Time;
using TunerBench.Traces.Events;

namespace TunerBench.Running.Verifying;

/// <summary>
/// Every kind of fault at every place of a tune. Of a kind's variants it takes those that tell most: the last byte of
/// data, whose lowest bit turns transmit into receive and OK into a refusal, and the longest time that can be survived.
/// </summary>
internal sealed class FaultSweep(Places places)
{
    /// <summary>No program can unkey a radio whose port stays away.</summary>
    private const int LongestOutage = 2000;

    private const int ShorterDelay = 350;
    private const int MostLastingVariants = 4;

    /// <summary>The kinds that are worth trying on more stations than one.</summary>
    private static readonly string[] Commonest =
    [
        "command missed",
        "command not applied",
        "reply lost",
        "reply late",
        "reply byte corrupted",
        "unkeys itself",
        "packet lost",
    ];

    public static bool IsCommon(FaultType type) => Array.Exists(Commonest, kind => kind == type.Kind);

    /// <param name="isWanted">Picks the kinds.</param>
    /// <param name="commands">The commands to aim at.</param>
    public IEnumerable<Disturbance> AtCommands(Func<FaultType, bool> isWanted, IEnumerable<CommandPlace> commands) =>
        from type in places.FaultTypes.Where(isWanted).OfType<FaultType.Aimed>()
        from command in commands
        where command.Role == type.Role
        from template in TemplatesOf(type, command.Target)
        from length in LengthsOf(type)
        let step = (command.Aim(type.Fault(template)) with { Milliseconds = length }).Step
        select new Disturbance($"{step} ({places.MeaningOf(command)})") { Planned = step };

    /// <param name="isWanted">Picks the kinds.</param>
    /// <param name="moments">Where they strike.</param>
    public IEnumerable<Disturbance> AtMoments(Func<FaultType, bool> isWanted, IEnumerable<Place> moments) =>
        from type in places.FaultTypes.Where(isWanted)
        from step in StepsFromNow(type)
        from place in moments
        where type.Role == Role.Radio || place.At >= places.TunerIsUsedFrom
        select place.Under(step);

    /// <summary>Those that last, from before the tune until after it.</summary>
    public IEnumerable<Disturbance> Throughout(Func<FaultType, bool> isWanted) =>
        from type in places.FaultTypes.Where(isWanted).OfType<FaultType.Lasting>()
        from template in Sample([.. Choices.Every(type.Template)])
        where !template.Contains("wired to PTT", StringComparison.Ordinal)
        let step = template.Replace(" for {length}", "", StringComparison.Ordinal)
        select new Disturbance(step) { Planned = step };

    /// <summary>A radio's fault that lasts is tried from the start, and so is in force at every place.</summary>
    private static IEnumerable<string> StepsFromNow(FaultType type)
    {
        var template = type switch
        {
            FaultType.Timed timed => timed.Template.Replace(" {moment}", "", StringComparison.Ordinal),
            FaultType.Lasting { Role: Role.Tuner, Lengths: not [0] } lasting => Choices.Every(lasting.Template).Last(),
            _ => null,
        };
        return template is null
            ? []
            : LengthsOf(type).Select(length => (type.Fault(template) with { Milliseconds = length }).Step);
    }

    private static List<string> Sample(List<string> all) =>
        all.Count <= MostLastingVariants ? all : [all[0], all[1], all[^2], all[^1]];

    private static int[] LengthsOf(FaultType type) =>
        type switch
        {
            { Kind: "reply late" } => [ShorterDelay, type.Lengths.Max()],
            FaultType.Timed => [type.Lengths.Where(length => length <= LongestOutage).Max()],
            _ => [type.Lengths.Max()],
        };

    private static IEnumerable<string> TemplatesOf(FaultType.Aimed type, CommandTarget target)
    {
        const int ShortestWithData = 9;
        var isAboutReply = type.Kind.StartsWith("reply", StringComparison.Ordinal);
        var frame = isAboutReply ? target.Reply : target.Command;
        if (!type.Kind.Contains("byte", StringComparison.Ordinal))
        {
            var random = new SeededRandom(target.Prefix.Sum(value => value), type.Kind);
            return [type.Template(new(random.Below), target)];
        }

        // A flipped bit at the end of a longer value does little, so one further in is tried too.
        var endsInTerminator = frame.Length > 4 || frame is [.., (byte)';'];
        var lastData = Math.Max(0, frame.Length - (endsInTerminator ? 2 : 1));
        var isCorruption = type.Kind.EndsWith("corrupted", StringComparison.Ordinal);
        int[] bytes =
            isCorruption && frame.Length >= ShortestWithData
                ? [lastData, lastData - (frame.Length > ShortestWithData ? 2 : 1)]
                : [lastData];
        return bytes.Select(place =>
        {
            var answers = new Queue<int>([place]);
            return type.Template(new(_ => answers.TryDequeue(out var answer) ? answer : 0), target);
        });
    }
}
