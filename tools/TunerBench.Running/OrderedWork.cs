using System.Collections.Concurrent;

namespace TunerBench.Running;

/// <summary>
/// Maps indexes to results on threads of their own, in order and with few held back. The pool will not do: a
/// real-time scenario sleeps on its thread, and the serial ports need the pool to be free.
/// </summary>
internal static class OrderedWork
{
    private const int AheadForEachJob = 16;

    public static IEnumerable<T> Map<T>(int count, int jobs, Func<int, T> work)
    {
        if (jobs == 1 || count == 1)
        {
            return Enumerable.Range(0, count).Select(work);
        }

        return InParallel(count, Math.Min(jobs, count), work);
    }

    private static IEnumerable<T> InParallel<T>(int count, int jobs, Func<int, T> work)
    {
        using var waiting = new BlockingCollection<Task<T>>();
        var started = new Queue<Task<T>>();
        var abandoned = false;
        var threads = Enumerable.Range(0, jobs).Select(_ => new Thread(Work)).ToList();
        threads.ForEach(thread => thread.Start());
        try
        {
            foreach (var index in Enumerable.Range(0, count))
            {
                var task = new Task<T>(() => work(index));
                started.Enqueue(task);
                waiting.Add(task);
                if (started.Count == jobs * AheadForEachJob)
                {
                    yield return started.Dequeue().GetAwaiter().GetResult();
                }
            }

            while (started.TryDequeue(out var task))
            {
                yield return task.GetAwaiter().GetResult();
            }
        }
        finally
        {
            Volatile.Write(ref abandoned, true);
            waiting.CompleteAdding();
            threads.ForEach(thread => thread.Join());
        }

        void Work()
        {
            foreach (var task in waiting.GetConsumingEnumerable().TakeWhile(_ => !Volatile.Read(ref abandoned)))
            {
                task.RunSynchronously();
            }
        }
    }
}
