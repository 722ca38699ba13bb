namespace TunerBench.Simulators.Time;

/// <summary>How the station's thread sleeps on real time. This is the seam between Unix and Windows.</summary>
internal interface IWaiter : IDisposable
{
    /// <summary>Sleeps for about this long at most, and says whether input or a wake-up ended the sleep.</summary>
    bool Wait(TimeSpan longest);

    void TakeInput();

    /// <summary>May be called from any thread.</summary>
    void Wake();
}

/// <summary>Needs nothing but .NET. The system's timer is coarse, so the last stretch is spent yielding.</summary>
internal sealed class PortableWaiter : IWaiter
{
    private static readonly TimeSpan TimerTick = Duration.Ms(16);

    private readonly ManualResetEventSlim woken = new();

    public bool Wait(TimeSpan longest)
    {
        if (longest > TimerTick)
        {
            return woken.Wait(Duration.Min(longest - TimerTick, TimeSpan.FromHours(1)));
        }

        Thread.Yield();
        return woken.IsSet;
    }

    public void TakeInput() => woken.Reset();

    public void Wake() => woken.Set();

    public void Dispose() => woken.Dispose();
}
