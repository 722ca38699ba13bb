namespace TunerBench.Simulators.Time;

/// <summary>What <see cref="TimeProvider.CreateTimer"/> gives out on virtual time.</summary>
internal sealed class VirtualTimer : ITimer
{
    private readonly Alarm alarm;
    private TimeSpan period;
    private bool disposed;

    public VirtualTimer(Scheduler clock, TimerCallback callback, object? state) =>
        alarm = new(clock, () => Ring(callback, state));

    public bool Change(TimeSpan dueTime, TimeSpan period)
    {
        this.period = period;
        alarm.Clear();
        if (!disposed && dueTime != Timeout.InfiniteTimeSpan)
        {
            alarm.Set(dueTime);
        }

        return !disposed;
    }

    public void Dispose()
    {
        disposed = true;
        alarm.Clear();
    }

    public ValueTask DisposeAsync()
    {
        Dispose();
        return ValueTask.CompletedTask;
    }

    private void Ring(TimerCallback callback, object? state)
    {
        if (period > TimeSpan.Zero)
        {
            alarm.Set(period);
        }

        callback(state);
    }
}
