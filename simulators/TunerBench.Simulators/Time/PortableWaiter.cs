namespace TunerBench.Simulators.Time;

/// <summary>Needs nothing but .NET. The system's timer is coarse, so the last stretch is spent yielding.</summary>
internal sealed class PortableWaiter : IWaiter
{
    private static readonly TimeSpan TimerTick = Duration.Ms(16);
    private static readonly TimeSpan LongestSleep = TimeSpan.FromHours(1);

    private readonly ManualResetEventSlim woken = new();

    public bool Wait(TimeSpan longest)
    {
        if (longest > TimerTick)
        {
            return woken.Wait(Duration.Min(longest - TimerTick, LongestSleep));
        }

        Thread.Yield();
        return woken.IsSet;
    }

    public void TakeInput() => woken.Reset();

    public void Wake() => woken.Set();

    public void Dispose() => woken.Dispose();
}
