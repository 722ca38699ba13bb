using System.Runtime.CompilerServices;

namespace TunerBench.Drivers.Ports;

internal static class Awaiting
{
    /// <summary>
    /// For a pooled async method or a mailbox, which ends in its caller's own context. Its caller goes on there at
    /// once, and not by way of the context's queue. Never use it on a Task, which would go to the thread pool.
    /// </summary>
    public static ConfiguredValueTaskAwaitable<T> Inline<T>(this ValueTask<T> pooled) => pooled.ConfigureAwait(false);
}
