using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Logs;

/// <summary>A frame of a log, with what is wrong about it.</summary>
internal sealed class Entry(Frame frame)
{
    public Frame Frame => frame;

    /// <summary>Its place among all the log's frames.</summary>
    public long Index { get; init; }

    /// <summary>Whether it answers its exchange's command, as opposed to merely following it.</summary>
    public bool IsAnswer { get; set; }

    public List<string> Problems { get; } = [];
}

/// <summary>A command and everything on its wire until the next; or what came with no command before it.</summary>
internal sealed class Exchange(DeviceModel model)
{
    public DeviceModel Model => model;

    public Role Role => model is TunerModel ? Role.Tuner : Role.Radio;

    public List<Entry> Entries { get; } = [];

    public Entry? Command { get; set; }

    public bool IsEdge => Entries[0].Frame.Bytes.Length == 0;

    public IEnumerable<Frame> Answers => Entries.Where(entry => entry.IsAnswer).Select(entry => entry.Frame);
}

internal static class Problem
{
    public const string NoReply = "no reply";
    public const string Refused = "refused";
    public const string Collision = "collision";
    public const string Foreign = "foreign frame";
    public const string Noise = "noise";
    public const string Unfinished = "acknowledged, but never completed";
    public const string SlowBytes = "over the 10 ms limit between bytes";
    public const string FailurePulse = "failure pulse";
    public const string EndsKeyed = "the log ends with the radio keyed";
    public const string EndsWithKey = "the log ends with KEY asserted";
}
