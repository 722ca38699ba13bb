using System.Runtime.CompilerServices;

namespace TunerBench.Drivers.Ports;

internal static class Awaiting
{
    /// <summary>
    /// For a pooled async method, which ends on its caller's own thread. Its caller goes on there at once, as after a
    /// Task, and not by way of the synchronisation context. Never use it on a Task, which would go to the thread pool.
    /// </summary>
    public static ConfiguredValueTaskAwaitable<T> Inline<T>(this ValueTask<T> pooled) => pooled.ConfigureAwait(false);
}
