using System.Diagnostics;

namespace TunerBench.Cli.Output;

/// <summary>Says now and then how far a long run has got, on standard error, where no bar can be drawn.</summary>
internal sealed class Progress(string what, double total)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private TimeSpan nextAt = Interval;
    private double done;

    public void Add(double more)
    {
        done += more;
        if (watch.Elapsed < nextAt || done >= total)
        {
            return;
        }

        // An hour's run should not fill a CI log.
        nextAt = watch.Elapsed + Duration.Max(Interval, watch.Elapsed / 5);
        var left = watch.Elapsed.TotalSeconds * (total - done) / done;
        Console.Error.WriteLine(Invariant($"{what}: {100 * done / total:0}% done, about {left:0} s left"));
    }
}
