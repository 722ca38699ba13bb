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
        TakeWholeFrames();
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

    private void TakeWholeFrames()
    {
        while (bytes.Count > 0)
        {
            var length = protocol.Measure(CollectionsMarshal.AsSpan(bytes), fromDevice);
            if (length <= 0)
            {
                return;
            }

            Take(length);
        }
    }

    private TimeSpan LongestGapWithin(int length)
    {
        var longest = TimeSpan.Zero;
        for (var i = 1; i < length; i++)
        {
            var gap = times[i].Start - times[i - 1].End;
            longest = Duration.Max(longest, gap ?? TimeSpan.Zero);
        }

        return longest;
    }

    private void Take(int length)
    {
        var taken = CollectionsMarshal.AsSpan(bytes)[..length].ToArray();
        var frame = protocol.Explain(taken, fromDevice) with
        {
            Start = times[0].Start,
            End = times[length - 1].End,
            LongestGap = LongestGapWithin(length),
        };
        bytes.RemoveRange(0, length);
        times.RemoveRange(0, length);
        found(frame);
    }
}
