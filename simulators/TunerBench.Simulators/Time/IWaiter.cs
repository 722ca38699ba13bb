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
