using TunerBench.Simulators.Protocols;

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
