using System.Text.Json;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Kinds;
using TunerBench.Stations.Reading;

namespace TunerBench.Reports.Pages;

/// <summary>A frame or an event, as the pages draw it. Times are in seconds.</summary>
internal sealed record Moment(double T, string Type, string Text)
{
    public const int MostOnAPage = 50_000;

    public double? End { get; init; }

    public string? Lane { get; init; }

    public string? Bytes { get; init; }

    /// <summary>A line's level.</summary>
    public bool? On { get; init; }

    public bool? Bad { get; init; }

    /// <summary>Watts, SWR, and the resistance and reactance that the radio sees.</summary>
    public double[]? Rf { get; init; }

    public static List<Moment> All(IReadOnlyList<TraceEvent> events, TraceHeader header) =>
        [
            .. events
                .Select(Of)
                .OfType<Moment>()
                .Concat(TrafficReader.ReadAll(events, role => Catalog.ProtocolOf(header, role)).Select(Of))
                .OrderBy(moment => moment.T),
        ];

    public static Moment Of(Frame frame) =>
        new(frame.Start?.TotalSeconds ?? 0, JsonNamingPolicy.CamelCase.ConvertName($"{frame.Kind}"), frame.Meaning)
        {
            End = (frame.End ?? frame.Start)?.TotalSeconds,
            Lane =
                (
                    frame.Kind is FrameKind.Command or FrameKind.Echo
                    || (frame.From.Length > 0 && frame.From != frame.Wire.Name())
                        ? "to "
                        : "from "
                ) + frame.Wire.Name(),
            Bytes = Hex.Format(frame.Bytes),
            Bad = frame.IsRefusal || frame.Kind is FrameKind.Collision or FrameKind.Noise ? true : null,
        };

    public static Moment? Of(TraceEvent happened) =>
        (happened, At: happened.At.TotalSeconds, Words: Transcript.Words(happened)) switch
        {
            (_, _, null) => null,
            (LineEvent line, var at, _) => new(at, "line", line.Asserted ? "asserted" : "released")
            {
                Lane = line.Line,
                On = line.Asserted,
            },
            (RfEvent rf, var at, var words) => new(at, "rf", words)
            {
                Rf = [.. new[] { rf.Watts, rf.Swr, rf.R, rf.X }.Select(value => Math.Round(value, 3))],
            },
            (StepEvent step, var at, _) => new(at, "step", step.Text),
            (FaultEvent fault, var at, _) => new(at, "fault", fault.Step),
            (RuleEvent rule, var at, _) => new(at, "rule", $"{rule.Rule}: {rule.Detail}") { Bad = true },
            (RelayEvent, var at, var words) => new(at, "relays", words),
            (_, var at, var words) => new(at, "note", words),
        };
}
