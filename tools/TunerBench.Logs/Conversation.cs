using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Kinds;

namespace TunerBench.Logs;

/// <summary>
/// Groups frames into exchanges, tells echoes and other stations from the conversation, and marks what went wrong.
/// </summary>
internal sealed class Conversation
{
    /// <summary>
    /// An exchange is ended here even if no command comes, so that endless broadcasts cannot fill the memory.
    /// </summary>
    private const int MostEntries = 2000;

    /// <summary>The CI-V address that stands for every station.</summary>
    private const byte Everyone = 0;

    private static readonly TimeSpan LongestEchoDelay = Duration.Ms(100);
    private static readonly TimeSpan LongestFailureGap = Duration.Ms(60);
    private static readonly TimeSpan LongestBypassPulse = Duration.Ms(200);

    // One of each for the radio's wire, and one for the tuner's.
    private readonly Exchange?[] open = new Exchange?[2];
    private readonly Protocol?[] protocols = new Protocol?[2];

    private TimeSpan? origin;
    private Entry? last;
    private bool isKeyed;
    private bool keyIsAsserted;
    private TimeSpan? lastKeyEdgeAt;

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
        if (frame.Kind == FrameKind.Command && civ is { } asked)
        {
            frame = Classify(frame, asked, fromDevice);
        }

        var isCommand = frame.Kind == FrameKind.Command;
        var isOurs = civ is not { } addressed || IsBetweenParties(addressed, frame.Kind);
        var entry = Append(model, frame, startsExchange: isCommand && isOurs && fromDevice != true);
        var command = open[wire]!.Command;
        entry.IsAnswer = frame.Kind == FrameKind.Reply && isOurs && command is not null;
        if (ProblemOf(frame, isOurs) is { } problem)
        {
            Mark(entry, problem);
        }

        if (isCommand && frame.LongestGap > protocols[wire]!.LongestGap)
        {
            Mark(entry, Problem.SlowBytes);
        }

        if (isOurs && civ is { Body: var body })
        {
            FollowPtt(frame.Kind, body, command);
        }
    }

    public void AddEdge(bool isKey, bool asserted, TimeSpan? time, string? model)
    {
        var kind = isKey ? FrameKind.Reply : FrameKind.Command;
        var meaning = $"{(isKey ? "KEY" : "START")} {(asserted ? "asserted" : "released")}";
        var frame = new Frame([], kind, meaning)
        {
            Wire = Role.Tuner,
            Start = time,
            End = time,
        };
        var entry = Append(KeyLineTuner(model), frame, startsExchange: !isKey && asserted);
        entry.IsAnswer = isKey;
        if (isKey)
        {
            FollowKey(entry, asserted, time);
        }
    }

    public void Finish()
    {
        foreach (var exchange in open.OfType<Exchange>().OrderBy(exchange => exchange.Entries[0].Index))
        {
            Close(exchange);
        }

        if (isKeyed)
        {
            Mark(last!, Problem.EndsKeyed);
        }

        if (keyIsAsserted)
        {
            Mark(last!, Problem.EndsWithKey);
        }
    }

    private static TunerModel KeyLineTuner(string? name)
    {
        var named = Catalog.Tuners.FirstOrDefault(kind => kind.Model.Name == name && kind.Model.HasKeyLines);
        return (named ?? Catalog.Tuner("ah-4")).Model;
    }

    private static string? ProblemOf(Frame frame, bool isOurs) =>
        frame switch
        {
            { Kind: FrameKind.Collision } => Problem.Collision,
            { Kind: FrameKind.Noise } => Problem.Noise,
            _ when !isOurs => Problem.Foreign,
            { IsRefusal: true } => Problem.Refused,
            _ => null,
        };

    private static bool AwaitsEcho(Exchange? exchange) =>
        exchange?.Command is not null
        && !exchange.Entries.Exists(entry =>
            entry.IsAnswer || entry.Frame.Kind is FrameKind.Echo or FrameKind.Collision
        );

    /// <summary>A short START asks for bypass, and gets no KEY.</summary>
    private static bool IsBypass(Exchange exchange, Entry start) =>
        exchange.IsEdge
        && exchange.Entries.Count > 1
        && exchange.Entries[1].Frame.Start - start.Frame.Start <= LongestBypassPulse;

    private bool IsBetweenParties(CivFrame frame, FrameKind kind)
    {
        if (Parties is not var (controller, radio))
        {
            return true;
        }

        if (kind is FrameKind.Command or FrameKind.Echo)
        {
            return frame.From == controller;
        }

        var isFromRadio = frame.From == radio || radio == Everyone;
        var isToController = frame.To == controller || frame.To == Everyone;
        return isFromRadio && isToController;
    }

    /// <summary>What reads as a command may be one, or its echo, or what a collision made of its echo.</summary>
    private Frame Classify(Frame frame, CivFrame asked, bool? fromDevice)
    {
        var pending = open[(int)Role.Radio];
        var awaitsEcho = AwaitsEcho(pending);
        if (fromDevice == false || (fromDevice is null && !awaitsEcho))
        {
            if (Parties is null or (_, Everyone))
            {
                Parties = (asked.From, asked.To);
            }

            return frame;
        }

        var sent = pending?.Command?.Frame;
        var isSame = sent?.Bytes.AsSpan().SequenceEqual(frame.Bytes) == true;
        if (fromDevice is null)
        {
            // With no direction to go by, only its delay tells a repeated command from an echo.
            var isLate = frame.Start - sent!.End > LongestEchoDelay;
            return isSame && !isLate ? frame with { Kind = FrameKind.Echo } : frame;
        }

        if (isSame || sent is null)
        {
            return frame with { Kind = FrameKind.Echo };
        }

        if (awaitsEcho && asked.From == Parties?.Controller)
        {
            var meaning = $"the echo differs from the command, and reads: {frame.Meaning}";
            return frame with { Kind = FrameKind.Collision, Meaning = meaning };
        }

        return frame;
    }

    /// <summary>A key command counts until it is refused; an unkey only once it is acknowledged.</summary>
    private void FollowPtt(FrameKind kind, byte[] body, Entry? command)
    {
        static bool IsPttOn(byte[]? body) => body is [0x1C, 0x00, 0x01];
        static bool IsPttOff(byte[]? body) => body is [0x1C, 0x00, 0x00];
        static bool IsPowerOff(byte[]? body) => body is [0x18, 0x00];

        if (kind is FrameKind.Command or FrameKind.Reply && IsPttOn(body))
        {
            isKeyed = true;
        }
        else if (kind == FrameKind.Reply)
        {
            var asked = command is null ? null : CivProtocol.Parse(command.Frame.Bytes)?.Body;
            var acknowledgesUnkey = body is [CivFrame.Ok] && (IsPttOff(asked) || IsPowerOff(asked));
            var refusesKey = body is [CivFrame.Refusal] && IsPttOn(asked);
            if (IsPttOff(body) || acknowledgesUnkey || refusesKey)
            {
                isKeyed = false;
            }
        }
    }

    private void FollowKey(Entry edge, bool asserted, TimeSpan? time)
    {
        if (asserted && time - lastKeyEdgeAt <= LongestFailureGap)
        {
            Mark(edge, Problem.FailurePulse);
        }

        keyIsAsserted = asserted;
        lastKeyEdgeAt = time;
    }

    private Entry Append(DeviceModel model, Frame frame, bool startsExchange)
    {
        origin ??= frame.Start;
        var exchange = ExchangeFor(model, (int)frame.Wire, startsExchange);
        last = new(frame with { Start = frame.Start - origin, End = frame.End - origin }) { Index = Frames };
        Frames++;
        exchange.Entries.Add(last);
        if (startsExchange)
        {
            exchange.Command = last;
        }

        return last;
    }

    private Exchange ExchangeFor(DeviceModel model, int wire, bool startsExchange)
    {
        if (open[wire] is { } current)
        {
            if (!startsExchange && current.Entries.Count < MostEntries && current.Model == model)
            {
                return current;
            }

            Close(current);
        }

        var next = new Exchange(model);
        open[wire] = next;
        return next;
    }

    private void Close(Exchange exchange)
    {
        if (exchange.Command is { } command)
        {
            var lastAnswer = exchange.Answers.LastOrDefault();
            if (lastAnswer is null && !IsBypass(exchange, command))
            {
                Mark(command, Problem.NoReply);
            }
            else if (lastAnswer is { PromisesMore: true })
            {
                Mark(command, Problem.Unfinished);
            }
        }

        Ended.Enqueue(exchange);
    }

    private void Mark(Entry entry, string problem)
    {
        entry.Problems.Add(problem);
        Problems[problem] = Problems.GetValueOrDefault(problem) + 1;
    }
}
