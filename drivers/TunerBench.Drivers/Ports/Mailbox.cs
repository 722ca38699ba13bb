using System.Runtime.CompilerServices;
using System.Threading.Tasks.Sources;

namespace TunerBench.Drivers.Ports;

/// <summary>
/// Hands what a link's reader finds to the one request in flight. The ready-made async queues resume on the thread
/// pool, which would take a driver off virtual time.
/// </summary>
internal sealed class Mailbox<T>(TimeProvider time) : IValueTaskSource
    where T : struct
{
    private const int MostUnread = 4096;

    private readonly Lock gate = new();
    private readonly Queue<T> unread = new();
    private ManualResetValueTaskSourceCore<bool> waiter = new() { RunContinuationsAsynchronously = true };
    private bool isWaiting;
    private LinkLostException? loss;

    // One timer and one registration serve many waits. Either may wake a later wait early, which then just looks again.
    private ITimer? timer;
    private CancellationTokenRegistration registration;

    public void Post(T item)
    {
        lock (gate)
        {
            if (unread.Count == MostUnread)
            {
                unread.Dequeue();
            }

            unread.Enqueue(item);
            EndWait();
        }
    }

    public void Fail(LinkLostException error)
    {
        lock (gate)
        {
            loss = error;
            EndWait();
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

    /// <summary>Null once the deadline has passed.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<T?> TakeAsync(Deadline deadline, CancellationToken cancellationToken)
    {
        if (cancellationToken.CanBeCanceled && registration.Token != cancellationToken)
        {
            registration.Unregister();
            registration = cancellationToken.UnsafeRegister(Wake, this);
        }

        while (true)
        {
            var left = deadline.Left;
            lock (gate)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (unread.TryDequeue(out var item))
                {
                    return item;
                }

                if (loss is not null)
                {
                    throw loss;
                }

                if (left <= TimeSpan.Zero)
                {
                    return null;
                }

                waiter.Reset();
                isWaiting = true;
            }

            timer ??= time.CreateTimer(Wake, this, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            timer.Change(left, Timeout.InfiniteTimeSpan);
            await new ValueTask(this, waiter.Version);
        }
    }

    void IValueTaskSource.GetResult(short token) => waiter.GetResult(token);

    ValueTaskSourceStatus IValueTaskSource.GetStatus(short token) => waiter.GetStatus(token);

    void IValueTaskSource.OnCompleted(
        Action<object?> continuation,
        object? state,
        short token,
        ValueTaskSourceOnCompletedFlags flags
    ) => waiter.OnCompleted(continuation, state, token, flags);

    private static void Wake(object? state)
    {
        var mailbox = (Mailbox<T>)state!;
        lock (mailbox.gate)
        {
            mailbox.EndWait();
        }
    }

    private void EndWait()
    {
        if (isWaiting)
        {
            isWaiting = false;
            waiter.SetResult(true);
        }
    }
}
