using TunerBench.Primitives;

namespace TunerBench.Simulators.Time;

/// <summary>Input arrives on other threads, which wake the station's.</summary>
internal sealed class WindowsWaiter : IWaiter
{
    private readonly ManualResetEvent woken = new(initialState: false);
    private readonly WindowsTimer timer = new();

    public bool Wait(TimeSpan longest)
    {
        timer.Set(longest);
        var wasWoken = WaitHandle.WaitAny([woken, timer]) == 0;
        if (wasWoken)
        {
            // Under Wine, setting a timer does not clear a ring that nobody has waited for.
            timer.Cancel();
            timer.WaitOne(0);
        }

        return wasWoken;
    }

    public void TakeInput() => woken.Reset();

    public void Wake()
    {
        try
        {
            woken.Set();
        }
        catch (ObjectDisposedException)
        {
            // A port's last read can end after its station has.
        }
    }

    public void Dispose()
    {
        woken.Dispose();
        timer.Dispose();
    }
}
