using System.Collections.Concurrent;
using TunerBench.Simulators.Time;

namespace TunerBench.Serving;

internal static class Server
{
    /// <summary>Runs the station until a signal ends it. <paramref name="betweenEvents"/> may let time pass.</summary>
    public static void RunUntilInterrupted(Scheduler clock, ConcurrentQueue<Action> betweenEvents)
    {
        try
        {
            while (true)
            {
                clock.RunUntil(() => !betweenEvents.IsEmpty, TimeSpan.FromHours(1));
                while (betweenEvents.TryDequeue(out var action))
                {
                    action();
                }
            }
        }
        catch (OperationCanceledException)
        {
            // This is how serving ends.
        }
    }
}
