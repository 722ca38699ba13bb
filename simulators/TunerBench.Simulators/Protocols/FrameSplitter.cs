using System.Runtime.InteropServices;

namespace TunerBench.Simulators.Protocols;

/// <summary>Gathers one sender's bytes, however they were split, into explained frames with their times.</summary>
internal sealed class FrameSplitter(Protocol protocol, bool fromDevice, Action<Frame> found)
{
    private readonly List<byte> bytes = [];
    private readonly List<(TimeSpan? Start, TimeSpan? End)> times = [];

    public bool IsInsideFrame => bytes.Count > 0;

    public void Add(byte value, TimeSpan? start, TimeSpan? end)
    {
        bytes.Add(value);
        times.Add((start, end));
        while (bytes.Count > 0 && protocol.Measure(CollectionsMarshal.AsSpan(bytes), fromDevice) is > 0 and var length)
        {
            Take(length);
        }

        if (bytes.Count >= Protocol.LongestFrame)
        {
            Flush();
        }
    }

    /// <summary>Gives out an unfinished frame, for when no more of it can come.</summary>
    public void Flush()
    {
        if (bytes.Count > 0)
        {
            Take(bytes.Count);
        }
    }

    private void Take(int length)
    {
        var gap = TimeSpan.Zero;
        for (var i = 1; i < length; i++)
        {
            gap = Duration.Max(gap, (times[i].Start - times[i - 1].End) ?? TimeSpan.Zero);
        }

        var frame = protocol.Explain(CollectionsMarshal.AsSpan(bytes)[..length].ToArray(), fromDevice) with
        {
            Start = times[0].Start,
            End = times[length - 1].End,
            LongestGap = gap,
        };
        bytes.RemoveRange(0, length);
        times.RemoveRange(0, length);
        found(frame);
    }
}
