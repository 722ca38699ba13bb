namespace TunerBench.Drivers.Ports;

/// <summary>A point in time that traffic for others cannot push back.</summary>
internal readonly struct Deadline(TimeProvider time, TimeSpan length)
{
    private readonly long started = time.GetTimestamp();

    public TimeSpan Left => length - time.GetElapsedTime(started);

    public bool HasPassed => Left <= TimeSpan.Zero;
}
