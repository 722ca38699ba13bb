using System.Collections.Concurrent;
using TunerBench.Simulators.Time;

namespace TunerBench.Serving;

internal static class EndlessRun
{
    /// <summary>Runs a station until a signal ends it. <paramref name="betweenEvents"/> may let time pass.</summary>
    public static void UntilInterrupted(Scheduler clock, ConcurrentQueue<Action> betweenEvents)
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
            // This is how it ends.
        }
    }
}
