using TunerBench.Logs.Formats;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Protocols;
using TunerBench.Stations.Kinds;

namespace TunerBench.Logs;

/// <summary>
/// Works out which protocol a log speaks, and which side is the device, by letting each protocol try its first bytes.
/// A log that mixes a radio and a tuner changes protocol at a record that only the other one understands.
/// </summary>
internal sealed class WireSorter(Conversation conversation)
{
    private const int SampleBytes = 400;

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
        if (chunk.Edge is { } asserted)
        {
            conversation.AddEdge(chunk.FromDevice == true, asserted, chunk.Time, chunk.Model);
        }
        else if (chunk.Model is not null && all.FirstOrDefault(model => chunk.Model == model.Name) is { } named)
        {
            WireFor(named).Add(chunk);
        }
        else if (current is not null)
        {
            chunk = Oriented(chunk, isSwapped);
            (current = current.Expects(chunk) ? current : Rival(chunk) ?? current).Add(chunk);
        }
        else
        {
            sample.Add(chunk);
            if ((sampled += chunk.Bytes.Length) >= SampleBytes)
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

    private static Chunk Oriented(Chunk chunk, bool swapped) =>
        swapped && chunk.MayBeSwapped ? chunk with { FromDevice = !chunk.FromDevice } : chunk;

    /// <summary>Bytes in frames that make sense from the side that sent them. One-byte frames prove little, so they count for little.</summary>
    private static double Score(DeviceModel model, IEnumerable<Chunk> chunks)
    {
        var score = 0.0;
        var wire = new WireReader(model, (frame, fromDevice) =>
            score +=
                frame.Kind == FrameKind.Noise || (fromDevice is { } side && side == (frame.Kind == FrameKind.Command))
                    ? 0
                    : frame.Bytes.Length - 0.9
        );
        foreach (var chunk in chunks)
        {
            wire.Add(chunk);
        }

        return score;
    }

    private void Decide()
    {
        if (current is null && sample.Count > 0)
        {
            var (model, swapped) = candidates
                .SelectMany(model => new[] { (Model: model, Swapped: false), (Model: model, Swapped: true) })
                .MaxBy(guess => Score(guess.Model, sample.Select(chunk => Oriented(chunk, guess.Swapped))));
            (current, isSwapped) = (WireFor(model), swapped);
            sample.ForEach(Add);
        }
    }

    private WireReader? Rival(Chunk chunk) =>
        chunk.Bytes.Length > 64
            ? null
            : wires.Values.FirstOrDefault(wire =>
                wire != current && wire.AwaitsReply && Score(wire.Model, [chunk]) >= chunk.Bytes.Length * 0.09
            )
                ?? (
                    Array.Find(candidates, model =>
                        model != current!.Model && Score(model, [chunk]) >= Math.Max(2, chunk.Bytes.Length - 1)
                    )
                        is { } better
                    && Score(current!.Model, [chunk]) == 0
                        ? WireFor(better)
                        : null
                );

    private WireReader WireFor(DeviceModel model) =>
        wires.TryGetValue(model, out var wire)
            ? wire
            : wires[model] = new(model, (frame, fromDevice) => conversation.Add(model, frame, fromDevice));
}
