namespace TunerBench.Drivers.Ports;

/// <summary>
/// Hands what a link's reader finds to the one request in flight. The ready-made async queues resume on the thread
/// pool, which would take a driver off virtual time.
/// </summary>
internal sealed class Mailbox<T>(TimeProvider time)
    where T : struct
{
    private const int MostUnread = 4096;

    private readonly Lock gate = new();
    private readonly Queue<T> unread = new();
    private TaskCompletionSource? waiter;
    private LinkLostException? loss;

    public void Post(T item)
    {
        lock (gate)
        {
            if (unread.Count == MostUnread)
            {
                unread.Dequeue();
            }

            unread.Enqueue(item);
            waiter?.TrySetResult();
        }
    }

    public void Fail(LinkLostException error)
    {
        lock (gate)
        {
            loss = error;
            waiter?.TrySetResult();
        }
    }

    public void Clear()
    {
        lock (gate)
        {
            unread.Clear();
            loss = null;
        }
    }

    /// <summary>Null once the deadline has passed, however much else keeps arriving.</summary>
    public async ValueTask<T?> TakeAsync(Deadline deadline, CancellationToken cancellationToken)
    {
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var left = deadline.Left;
            TaskCompletionSource woken;
            lock (gate)
            {
                if (unread.TryDequeue(out var item))
                {
                    return item;
                }

                if (loss is not null || left <= TimeSpan.Zero)
                {
                    return loss is null ? null : throw loss;
                }

                waiter = woken = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }

            using var timer = time.CreateTimer(Wake, woken, left, Timeout.InfiniteTimeSpan);
            using var registration = cancellationToken.UnsafeRegister(Wake, woken);
            await woken.Task;
        }
    }

    private static void Wake(object? woken) => ((TaskCompletionSource)woken!).TrySetResult();
}
