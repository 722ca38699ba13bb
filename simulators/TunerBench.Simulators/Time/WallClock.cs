#pragma warning disable RS0030 // This file is the real-time edge.
using System.Diagnostics;

namespace TunerBench.Simulators.Time;

/// <summary>A time when the bench itself fell behind the wall clock.</summary>
internal readonly record struct Stall(TimeSpan At, TimeSpan Length);

/// <summary>Ties a scheduler to real time, and measures how late the bench itself runs.</summary>
internal sealed class WallClock : IDisposable
{
    private const int MostStallsKept = 1000;

    private static readonly long Noticeable = Duration.Ms(1).Ticks;
    private static readonly TimeSpan ShortestStall = Duration.Ms(10);
    private static readonly TimeSpan LongestTransit = TimeSpan.FromSeconds(10);

    private readonly IWaiter waiter = OperatingSystem.IsWindows() ? new WindowsWaiter() : new PollWaiter();
    private readonly List<BytesInTransit> transits = [];
    private readonly List<Stall> stalls = [];
    private long started;

    /// <summary>The furthest that an event has run behind the wall clock.</summary>
    public TimeSpan WorstLateness { get; set; }

    public IReadOnlyList<Stall> Stalls => stalls;

    /// <summary>The time to stamp on input: the wall's, unless bytes of our own are still inside the system.</summary>
    public long Ticks => Math.Min(Elapsed, Horizon);

    public PollWaiter Descriptors =>
        waiter as PollWaiter
        ?? throw new InputException("Windows has no ptys. Name a com0com pair instead; see docs/windows.md.");

    /// <summary>Counts from the first time that it is read.</summary>
    private long Elapsed
    {
        get
        {
            if (started == 0)
            {
                started = Stopwatch.GetTimestamp();
            }

            return Stopwatch.GetElapsedTime(started).Ticks;
        }
    }

    private long Horizon => transits.Count == 0 ? long.MaxValue : transits.Min(transit => transit.Horizon);

    public BytesInTransit NewTransit(Scheduler clock, TimeSpan allowance)
    {
        var transit = new BytesInTransit(clock, allowance);
        transits.Add(transit);
        return transit;
    }

    /// <summary>Sleeps until the time, or returns false as soon as there may be input to take.</summary>
    public bool WaitUntil(long ticks)
    {
        if (ticks > Horizon)
        {
            WaitForTransit();
            return false;
        }

        var left = ticks - Elapsed;
        // After a stall, input that is already waiting goes before the timeouts that it would have prevented.
        var hasStalled = left < -Noticeable;
        if ((left > 0 || hasStalled) && waiter.Wait(new(Math.Max(0, left))))
        {
            return false;
        }

        var late = new TimeSpan(Elapsed - ticks);
        WorstLateness = Duration.Max(WorstLateness, late);
        if (late > ShortestStall)
        {
            NoteStall(new(ticks), late);
        }
        return late >= TimeSpan.Zero;
    }

    public void TakeInput() => waiter.TakeInput();

    public void Wake() => waiter.Wake();

    public void Dispose() => waiter.Dispose();

    /// <summary>The events that were due during one stall are all late, and count as that one.</summary>
    private void NoteStall(TimeSpan at, TimeSpan length)
    {
        var isSameStall = stalls is [.., var last] && at + length < last.At + last.Length + ShortestStall;
        if (!isSameStall && stalls.Count < MostStallsKept)
        {
            stalls.Add(new(at, length));
        }
    }

    private void WaitForTransit()
    {
        if (!waiter.Wait(LongestTransit))
        {
            throw new InputException(
                $"What was sent to one end of the port pair had not reached the other after {LongestTransit.Text()}. "
                    + "Check that the two ports are joined."
            );
        }
    }
}
