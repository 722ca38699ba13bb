namespace TunerBench.Simulators.Time;

/// <summary>A timer that can be set again or cleared; only its latest setting rings.</summary>
internal sealed class Alarm(Scheduler clock, Action action)
{
    public long Ticket { get; private set; }

    /// <summary>Set for a processor's, which rings where the processor has already got to.</summary>
    public bool RunsAhead { get; init; }

    public bool IsSet => Ticket != 0;

    public void Set(TimeSpan delay) => Ticket = clock.Enqueue(delay, this);

    public void Clear() => Ticket = 0;

    public void Ring()
    {
        Clear();
        action();
    }
}
