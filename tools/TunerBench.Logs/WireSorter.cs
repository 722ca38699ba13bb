using TunerBench.Logs.Formats;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;
using TunerBench.Stations.Kinds;

namespace TunerBench.Logs;

/// <summary>
/// Works out which protocol a log speaks, and which side is the device, by letting each protocol try its first bytes.
/// A log that mixes a radio and a tuner changes protocol at a record that only the other one understands.
/// </summary>
internal sealed class WireSorter(Conversation conversation, DeviceModel? given)
{
    private const int SampleBytes = 400;
    private const int LongestChunkToRetry = 64;

    /// <summary>Taken off each frame's length, since a one-byte frame proves little.</summary>
    private const double FrameDiscount = 0.9;

    /// <summary>Just under the score of a one-byte frame, which is all that some answers are.</summary>
    private const double LeastReplyScorePerByte = 0.09;

    private readonly List<Chunk> sample = [];
    private readonly Dictionary<DeviceModel, WireReader> wires = [];
    private readonly IReadOnlyList<DeviceModel> all = Catalog.Models;

    /// <summary>One model for each protocol; of the two with a keypad, the later knows more commands.</summary>
    private readonly DeviceModel[] candidates =
    [
        Catalog.Radios[0].Model,
        .. Catalog
            .Tuners.Select(kind => kind.Model)
            .Where(model => model.Baud is not null)
            .GroupBy(model => model.NewProtocol().GetType(), (_, models) => models.Last()),
    ];

    private WireReader? current;
    private bool isSwapped;
    private int sampled;

    public void Add(Chunk chunk)
    {
        if (chunk == Chunk.TimeOut && (current is not null || sample.Count == 0))
        {
            conversation.NoteTimeOut();
        }
        else if (chunk.Edge is { } asserted)
        {
            conversation.AddEdge(chunk.FromDevice == true, asserted, chunk.Time, chunk.Model);
        }
        else if (chunk.Model is not null && ModelNamed(chunk.Model) is { } named)
        {
            WireFor(named).Add(chunk);
        }
        else if (current is not null)
        {
            chunk = Oriented(chunk, isSwapped);
            if (given is null && OpensCivFrame(chunk) && !IsTunersAnswer(chunk))
            {
                current = WireFor(candidates[0]);
            }
            else if (given is null && !current.Expects(chunk))
            {
                current = Rival(chunk) ?? current;
            }

            current.Add(chunk);
        }
        else
        {
            sample.Add(chunk);
            sampled += chunk.Bytes.Length;
            if (sampled >= SampleBytes)
            {
                Decide();
            }
        }
    }

    public void Finish()
    {
        Decide();
        foreach (var wire in wires.Values)
        {
            wire.Flush();
        }
    }

    /// <summary>However damaged the rest is, no tuner's command begins so.</summary>
    private static bool OpensCivFrame(Chunk chunk) =>
        chunk
            is {
                IsStampedAtStart: false,
                MayBeSwapped: false,
                Bytes: [CivFrame.Opening, CivFrame.Opening, _, _, _, ..]
            };

    private static Chunk Oriented(Chunk chunk, bool swapped) =>
        swapped && chunk.MayBeSwapped ? chunk with { FromDevice = !chunk.FromDevice } : chunk;

    /// <summary>Bytes in frames that make sense from the side that sent them.</summary>
    private static double Score(DeviceModel model, IEnumerable<Chunk> chunks)
    {
        var score = 0.0;
        var wire = new WireReader(model, (frame, fromDevice) =>
        {
            if (MakesSense(frame, fromDevice))
            {
                score += frame.Bytes.Length - FrameDiscount;
            }
        });
        foreach (var chunk in chunks)
        {
            wire.Add(chunk);
        }

        return score;
    }

    private static bool MakesSense(Frame frame, bool? fromDevice)
    {
        var isFromWrongSide = frame.Kind == FrameKind.Command ? fromDevice == true : fromDevice == false;
        return frame.Kind != FrameKind.Noise && !isFromWrongSide;
    }

    /// <summary>An answer that is all measurements can begin with any bytes.</summary>
    private bool IsTunersAnswer(Chunk chunk) =>
        current is { Model: TunerModel, WasAsked: true }
        && chunk is { FromDevice: true, Bytes: [.., not CivFrame.Closing] };

    private DeviceModel? ModelNamed(string name) => all.FirstOrDefault(model => model.Name == name);

    private void Decide()
    {
        if (current is not null || sample.Count == 0)
        {
            return;
        }

        var possible =
            sample.Exists(OpensCivFrame) && sample.First(chunk => chunk.Bytes.Length > 0).Bytes[0] == CivFrame.Opening
                ? candidates[..1]
                : candidates;
        var best = (given is null ? possible : [given])
            .SelectMany(model => new[] { (Model: model, Swapped: false), (Model: model, Swapped: true) })
            .MaxBy(guess => Score(guess.Model, sample.Select(chunk => Oriented(chunk, guess.Swapped))));
        current = WireFor(best.Model);
        isSwapped = best.Swapped;
        sample.ForEach(Add);
    }

    /// <summary>The wire that the chunk belongs to, if that is not the current one.</summary>
    private WireReader? Rival(Chunk chunk)
    {
        if (chunk.Bytes.Length > LongestChunkToRetry)
        {
            return null;
        }

        var leastAsReply = chunk.Bytes.Length * LeastReplyScorePerByte;
        var waiting = wires.Values.FirstOrDefault(wire =>
            wire != current && wire.WasAsked && Score(wire.Model, [chunk]) >= leastAsReply
        );
        if (waiting is not null)
        {
            return waiting;
        }

        // A device that was asked nothing must explain nearly every byte, where the current one explains none.
        var leastAsNewcomer = Math.Max(2, chunk.Bytes.Length - 1);
        var newcomer = Array.Find(candidates, model =>
            model != current!.Model && Score(model, [chunk]) >= leastAsNewcomer
        );
        return newcomer is not null && Score(current!.Model, [chunk]) == 0 ? WireFor(newcomer) : null;
    }

    private WireReader WireFor(DeviceModel model)
    {
        if (!wires.TryGetValue(model, out var wire))
        {
            wire = new(model, (frame, fromDevice) => conversation.Add(model, frame, fromDevice));
            wires[model] = wire;
        }

        return wire;
    }
}
