using System.Threading.Tasks.Sources;

namespace TunerBench.Drivers.Ports;

/// <summary>
/// Hands what a link's reader finds to the one request in flight. The ready-made async queues resume on the thread
/// pool, which would take a driver off virtual time.
/// </summary>
internal sealed class Mailbox<T>(TimeProvider time) : IValueTaskSource<T?>
    where T : struct
{
    private const int MostUnread = 4096;

    private readonly Lock gate = new();
    private readonly Queue<T> unread = new();
    private ManualResetValueTaskSourceCore<T?> taken;
    private Deadline deadline;
    private CancellationToken cancellation;
    private SynchronizationContext? takersContext;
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
    public ValueTask<T?> TakeAsync(Deadline deadline, CancellationToken cancellationToken)
    {
        if (cancellationToken.CanBeCanceled && registration.Token != cancellationToken)
        {
            registration.Unregister();
            registration = cancellationToken.UnsafeRegister(Wake, this);
        }

        this.deadline = deadline;
        cancellation = cancellationToken;
        takersContext = SynchronizationContext.Current;
        taken.Reset();
        var pending = new ValueTask<T?>(this, taken.Version);
        return TakeOrWait(out var item) ? new(item) : pending;
    }

    T? IValueTaskSource<T?>.GetResult(short token) => taken.GetResult(token);

    ValueTaskSourceStatus IValueTaskSource<T?>.GetStatus(short token) => taken.GetStatus(token);

    void IValueTaskSource<T?>.OnCompleted(
        Action<object?> continuation,
        object? state,
        short token,
        ValueTaskSourceOnCompletedFlags flags
    ) => taken.OnCompleted(continuation, state, token, flags);

    private static void Wake(object? state)
    {
        var mailbox = (Mailbox<T>)state!;
        lock (mailbox.gate)
        {
            mailbox.EndWait();
        }
    }

    /// <summary>Returns false when there is nothing yet, and <see cref="LookAgain"/> will follow.</summary>
    private bool TakeOrWait(out T? item)
    {
        lock (gate)
        {
            cancellation.ThrowIfCancellationRequested();
            item = null;
            if (unread.TryDequeue(out var oldest))
            {
                item = oldest;
                return true;
            }

            if (loss is not null)
            {
                throw loss;
            }

            var left = deadline.Left;
            if (left <= TimeSpan.Zero)
            {
                return true;
            }

            isWaiting = true;
            timer ??= time.CreateTimer(Wake, this, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            timer.Change(left, Timeout.InfiniteTimeSpan);
            return false;
        }
    }

    /// <summary>The taker goes on later, in its own context, and never inside the reader or the lock.</summary>
    private void EndWait()
    {
        if (!isWaiting)
        {
            return;
        }

        isWaiting = false;
        if (takersContext is { } context)
        {
            context.Post(static mailbox => ((Mailbox<T>)mailbox!).LookAgain(), this);
        }
        else
        {
            ThreadPool.UnsafeQueueUserWorkItem(static mailbox => mailbox.LookAgain(), this, preferLocal: true);
        }
    }

    private void LookAgain()
    {
        T? item;
        try
        {
            if (!TakeOrWait(out item))
            {
                return;
            }
        }
        catch (Exception error)
        {
            taken.SetException(error);
            return;
        }

        taken.SetResult(item);
    }
}
