using TunerBench.Primitives;

namespace TunerBench.Running.Tuning;

/// <summary>The system's time, with timers that keep to the millisecond on Windows.</summary>
internal sealed class WindowsTime : TimeProvider
{
    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new PreciseTimer(callback, state);
        timer.Change(dueTime, period);
        return timer;
    }

    private sealed class PreciseTimer : ITimer
    {
        private readonly Lock gate = new();
        private readonly WindowsTimer timer = new();
        private readonly RegisteredWaitHandle wait;
        private bool isDisposed;

        public PreciseTimer(TimerCallback callback, object? state) =>
            wait = ThreadPool.RegisterWaitForSingleObject(
                timer,
                (_, _) => callback(state),
                null,
                Timeout.Infinite,
                executeOnlyOnce: false
            );

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            lock (gate)
            {
                if (isDisposed)
                {
                    return false;
                }

                timer.Cancel();
                if (dueTime != Timeout.InfiniteTimeSpan)
                {
                    timer.Set(dueTime, Duration.Max(period, TimeSpan.Zero));
                }

                return true;
            }
        }

        public void Dispose()
        {
            lock (gate)
            {
                isDisposed = true;
                wait.Unregister(null);
                timer.Dispose();
            }
        }

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
