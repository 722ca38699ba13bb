using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Reports.Comparing;

/// <summary>A figure of a scenario of which less is better. It has drifted once it moves by more than both tolerances.</summary>
internal sealed record Metric(
    string Name,
    string Unit,
    double Slack,
    double Share,
    Func<List<TraceEvent>, List<Frame>, double?> Measure
)
{
    public static IReadOnlyList<Metric> All { get; } =
    [
        new("reply-time", " ms", 2, 0.2, (_, frames) => SlowestReply(frames)),
        new("tune-time", " ms", 50, 0.1, (events, _) =>
            TimeBetween(events, happened => happened is TuneStartEvent, happened => happened is TuneEndEvent)
        ),
        new("key-down", " ms", 50, 0.1, (events, _) =>
            TimeBetween(
                events,
                happened => happened is LineEvent { Line: "PTT", Asserted: true },
                happened => happened is LineEvent { Line: "PTT", Asserted: false }
            )
        ),
        new("relay-operations", "", 2, 0.1, (events, _) => events.OfType<RelayEvent>().Sum(relays => relays.Moved)),
        new("final-swr", "", 0.05, 0, (events, _) =>
            events.OfType<TuneEndEvent>().LastOrDefault() is { } end ? end.TrueSwr ?? end.ReportedSwr : null
        ),
    ];

    /// <summary>From NAME=AMOUNT or NAME=PERCENT%, which replaces both of the usual tolerances.</summary>
    public static Metric WithTolerance(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var amount])
        {
            throw new InputException($"'{text}' should be NAME=AMOUNT, such as tune-time=25% or reply-time=5ms.");
        }

        var metric = Names.Find("figure", name, All, known => known.Name);
        static double Number(string number) =>
            double.TryParse(
                number,
                NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite,
                CultureInfo.InvariantCulture,
                out var value
            ) && double.IsFinite(value)
                ? value
                : throw new InputException($"'{number}' is not a number such as 0.1.");
        return amount.EndsWith('%')
            ? metric with
            {
                Slack = 0,
                Share = Number(amount[..^1]) / 100,
            }
            : metric with
            {
                Slack = metric.Unit.Length > 0 ? Duration.Parse(amount).TotalMilliseconds : Number(amount),
                Share = 0,
            };
    }

    public bool HasDrifted(double before, double after) => Math.Abs(after - before) > Math.Max(Slack, Share * before);

    public string Text(double value) => Invariant($"{value:0.##}{Unit}");

    /// <summary>From the end of a command to the start of the first reply on its wire.</summary>
    private static double? SlowestReply(List<Frame> frames) =>
        frames
            .Where(frame => frame.Kind is FrameKind.Command or FrameKind.Reply)
            .GroupBy(frame => frame.Wire)
            .SelectMany(wire => wire.Zip(wire.Skip(1)))
            .Where(pair => pair is ({ Kind: FrameKind.Command }, { Kind: FrameKind.Reply }))
            .Max(pair => (pair.Second.Start - pair.First.End)?.TotalMilliseconds);

    /// <summary>The sum of all such spans. One that never ends lasts as long as the scenario.</summary>
    private static double TimeBetween(
        List<TraceEvent> events,
        Func<TraceEvent, bool> begins,
        Func<TraceEvent, bool> ends
    )
    {
        var (total, since) = (TimeSpan.Zero, (TimeSpan?)null);
        foreach (var happened in events)
        {
            (total, since) =
                begins(happened) ? (total, since ?? happened.At)
                : ends(happened) ? (total + (happened.At - since ?? TimeSpan.Zero), null)
                : (total, since);
        }

        return (total + (events.LastOrDefault()?.At - since ?? TimeSpan.Zero)).TotalMilliseconds;
    }
}
