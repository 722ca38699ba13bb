using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Kinds;

namespace TunerBench.Logs;

/// <summary>Groups frames into exchanges, tells echoes and other stations from the conversation, and marks what went wrong.</summary>
internal sealed class Conversation
{
    /// <summary>An exchange is ended here even if no command comes, so that endless broadcasts cannot fill the memory.</summary>
    private const int MostEntries = 2000;

    private static readonly TimeSpan LongestEchoDelay = Duration.Ms(100);
    private static readonly TimeSpan LongestFailureGap = Duration.Ms(60);

    private readonly Exchange?[] open = new Exchange?[2];
    private readonly Protocol?[] protocols = new Protocol?[2];
    private TimeSpan? origin;
    private Entry? last;
    private bool isKeyed;
    private bool keyIsAsserted;
    private TimeSpan? keyReleasedAt;

    public Queue<Exchange> Ended { get; } = new();

    public long Frames { get; private set; }

    public SortedDictionary<string, long> Problems { get; } = new(StringComparer.Ordinal);

    /// <summary>The first CI-V command's sender and receiver: everything else on the bus is foreign.</summary>
    public (byte Controller, byte Radio)? Parties { get; private set; }

    public void Add(DeviceModel model, Frame frame, bool? fromDevice)
    {
        var wire = (int)frame.Wire;
        protocols[wire] ??= model.NewProtocol();
        var civ = frame.Wire == Role.Radio ? CivProtocol.Parse(frame.Bytes) : null;
        frame = frame.Kind == FrameKind.Command && civ is { } asked ? Classify(frame, asked, fromDevice) : frame;
        var isOurs =
            civ is not { } addressed
            || Parties is not var (controller, radio)
            || (
                frame.Kind is FrameKind.Command or FrameKind.Echo
                    ? addressed.From == controller
                    : (addressed.From == radio || radio == 0) && (addressed.To == controller || addressed.To == 0)
            );
        var entry = Append(
            model,
            frame,
            startsExchange: frame.Kind == FrameKind.Command && isOurs && fromDevice != true
        );
        entry.IsAnswer = frame.Kind == FrameKind.Reply && isOurs && open[wire]!.Command is not null;
        Mark(
            entry,
            frame.Kind == FrameKind.Collision ? Problem.Collision
                : frame.Kind == FrameKind.Noise ? Problem.Noise
                : !isOurs ? Problem.Foreign
                : frame.IsRefusal ? Problem.Refused
                : null
        );
        Mark(
            entry,
            frame.Kind == FrameKind.Command && frame.LongestGap > protocols[wire]!.LongestGap ? Problem.SlowBytes : null
        );
        if (civ is { Body: var body } && isOurs)
        {
            var command = open[wire]!.Command is { } sent ? CivProtocol.Parse(sent.Frame.Bytes)?.Body : null;
            // A key command counts until it is refused; an unkey only once it is acknowledged.
            isKeyed = (frame.Kind, body, command) switch
            {
                (FrameKind.Command or FrameKind.Reply, [0x1C, 0x00, 0x01], _) => true,


                (FrameKind.Reply, [0x1C, 0x00, 0x00], _)
                or
                (FrameKind.Reply, [CivFrame.Ok], [0x1C, 0x00, 0x00] or [0x18, 0x00])
                or (FrameKind.Reply, [CivFrame.Refusal], [0x1C, 0x00, 0x01]) => false,
                _ => isKeyed,
            };
        }
    }

    public void AddEdge(bool isKey, bool asserted, TimeSpan? time, string? model)
    {
        var isPulse = isKey && asserted && time - keyReleasedAt <= LongestFailureGap;
        (keyIsAsserted, keyReleasedAt) = isKey ? (asserted, time) : (keyIsAsserted, keyReleasedAt);
        var frame = new Frame(
            [],
            isKey ? FrameKind.Reply : FrameKind.Command,
            $"{(isKey ? "KEY" : "START")} {(asserted ? "asserted" : "released")}"
        )
        {
            Wire = Role.Tuner,
            Start = time,
            End = time,
        };
        var entry = Append(
            Catalog.Tuners.FirstOrDefault(kind => kind.Model.Name == model && kind.Model.Baud is null)?.Model
                ?? Catalog.Tuner("ah-4").Model,
            frame,
            startsExchange: !isKey && asserted
        );
        entry.IsAnswer = isKey;
        Mark(entry, isPulse ? Problem.FailurePulse : null);
    }

    public void Finish()
    {
        foreach (var exchange in open.OfType<Exchange>().OrderBy(exchange => exchange.Entries[0].Index))
        {
            Close(exchange);
        }

        Mark(last, isKeyed ? Problem.EndsKeyed : null);
        Mark(last, keyIsAsserted ? Problem.EndsWithKey : null);
    }

    private Frame Classify(Frame frame, CivFrame asked, bool? fromDevice)
    {
        var pending = open[(int)Role.Radio];
        var sent = pending?.Command?.Frame;
        var mayBeEcho =
            sent is not null
            && !pending!.Entries.Exists(entry =>
                entry.IsAnswer || entry.Frame.Kind is FrameKind.Echo or FrameKind.Collision
            );
        if (fromDevice == false || (fromDevice is null && !mayBeEcho))
        {
            Parties = Parties is null or (_, 0) ? (asked.From, asked.To) : Parties;
            return frame;
        }

        var isSame = sent?.Bytes.AsSpan().SequenceEqual(frame.Bytes) == true;
        return fromDevice is null
                ? (
                    isSame && !(frame.Start - sent!.End > LongestEchoDelay)
                        ? frame with
                        {
                            Kind = FrameKind.Echo,
                        }
                        : frame
                )
            : isSame || sent is null ? frame with { Kind = FrameKind.Echo }
            : mayBeEcho && asked.From == Parties?.Controller
                ? frame with
                {
                    Kind = FrameKind.Collision,
                    Meaning = $"the echo differs from the command, and reads: {frame.Meaning}",
                }
            : frame;
    }

    private Entry Append(DeviceModel model, Frame frame, bool startsExchange)
    {
        origin ??= frame.Start;
        var wire = (int)frame.Wire;
        if (
            open[wire] is not { } exchange
            || startsExchange
            || exchange.Entries.Count >= MostEntries
            || exchange.Model != model
        )
        {
            Close(open[wire]);
            exchange = open[wire] = new(model);
        }

        exchange.Entries.Add(
            last = new(frame with { Start = frame.Start - origin, End = frame.End - origin }) { Index = Frames++ }
        );
        exchange.Command = startsExchange ? last : exchange.Command;
        return last;
    }

    private void Close(Exchange? exchange)
    {
        if (exchange is { Command: { } command })
        {
            // A short START asks for bypass, and gets no KEY.
            var isBypass =
                exchange.IsEdge
                && exchange.Entries.Count > 1
                && exchange.Entries[1].Frame.Start - command.Frame.Start <= Duration.Ms(200);
            Mark(
                command,
                !exchange.Answers.Any() ? (isBypass ? null : Problem.NoReply)
                    : exchange.Answers.Last().PromisesMore ? Problem.Unfinished
                    : null
            );
        }

        if (exchange is not null)
        {
            Ended.Enqueue(exchange);
        }
    }

    private void Mark(Entry? entry, string? problem)
    {
        if (entry is not null && problem is not null)
        {
            entry.Problems.Add(problem);
            Problems[problem] = Problems.GetValueOrDefault(problem) + 1;
        }
    }
}
