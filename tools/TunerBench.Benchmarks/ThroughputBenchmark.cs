using System.Diagnostics;
using TunerBench.Running;

namespace TunerBench.Benchmarks;

/// <summary>
/// Whole mAT scenarios, each with a fresh station, its steps, its rules and its trace, against the wall clock.
/// </summary>
internal static class ThroughputBenchmark
{
    private const int Batch = 50;

    public static void Run(params int[] counts)
    {
        var scenario = Measure.Scenario(
            "an IC-7300 on 14.074 MHz in USB at 100 W",
            "a mAT-1500Pro tuner",
            "an antenna of 120-j80 ohms",
            "the station tunes",
            "the tune succeeds"
        );
        Measure.Heading(
            "Tunes",
            "Simulated",
            "Wall",
            "Simulated seconds a second",
            "Live heap after",
            "Peak working set"
        );
        foreach (var tunes in counts)
        {
            var watch = Stopwatch.StartNew();
            var batches = OrderedWork.Map(tunes / Batch, Environment.ProcessorCount, batch =>
                Measure.SimulatedSeconds(scenario, new(), firstSeed: batch * Batch, Batch)
            );
            var simulated = batches.Sum();
            var wall = watch.Elapsed.TotalSeconds;
            Measure.Row(
                tunes,
                $"{simulated:0} s",
                $"{wall:0.0} s",
                $"{simulated / wall:0}",
                $"{GC.GetTotalMemory(forceFullCollection: true) / 1e6:0.0} MB",
                $"{Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0} MB"
            );
        }
    }
}
