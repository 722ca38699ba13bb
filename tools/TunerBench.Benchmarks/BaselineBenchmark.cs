using System.Diagnostics;

namespace TunerBench.Benchmarks;

/// <summary>The tool against another build of it, which TUNERBENCH_BASELINE names. The two take turns.</summary>
internal static class BaselineBenchmark
{
    private static readonly string Feature = Path.Combine(AppContext.BaseDirectory, "tune.feature");
    private static readonly (int Seeds, int Turns)[] Sweeps = [(2_000, 7), (20_000, 3), (200_000, 1)];

    public static void Run()
    {
        var baseline = Environment.GetEnvironmentVariable("TUNERBENCH_BASELINE")
            ?? throw new InputException("Set TUNERBENCH_BASELINE to the tool to compare with.");
        using var scratch = new ToolProcess.Folder();
        Measure.Heading("What", "Baseline", "This build", "Times as fast");
        Compare("One scenario from a cold start", baseline, turns: 21, "run", Feature);
        foreach (var (seeds, turns) in Sweeps)
        {
            string[] sweep = ["explore", Feature, "--seeds", $"{seeds}", "--out", scratch.Path];
            Compare($"explore, {seeds:N0} seeds", baseline, turns, sweep);
        }
    }

    private static void Compare(string what, string baseline, int turns, params string[] arguments)
    {
        var times = Enumerable
            .Range(0, turns)
            .Select(_ => (Theirs: Seconds(() => new(baseline, arguments)), Ours: Seconds(() => new(arguments))))
            .ToList();
        var theirs = times.Select(turn => turn.Theirs).Percentile(50);
        var ours = times.Select(turn => turn.Ours).Percentile(50);
        Measure.Row(what, $"{theirs:0.00} s", $"{ours:0.00} s", $"{theirs / ours:0.00}");
    }

    private static double Seconds(Func<ToolProcess> start)
    {
        var watch = Stopwatch.StartNew();
        using var tool = start();
        tool.Process.StandardOutput.ReadToEnd();
        tool.Process.WaitForExit();
        if (tool.Process.ExitCode > 1)
        {
            throw new InputException("The tool refused the benchmark's command.");
        }

        return watch.Elapsed.TotalSeconds;
    }
}
