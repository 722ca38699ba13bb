using System.Diagnostics;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Unix;

namespace TunerBench.Benchmarks;

/// <summary>What a user waits for. Each figure takes turns with its baseline, so that both meet the same machine.</summary>
internal static class SpeedBenchmark
{
    public static void Run()
    {
        Measure.Heading("What", "Measured", "Baseline", "Ratio", "Goal");
        Race(
            "One scenario from a cold start against --version",
            11,
            [(50, "10")],
            () => RunTool("run", Path.Combine(AppContext.BaseDirectory, "tune.feature")),
            () => RunTool("--version")
        );
        Paced();
        Unpaced();
        Idle("Idle serve");
        Idle("Idle serve --http", "--http", "0");
    }

    private static void RunTool(params string[] arguments)
    {
        using var tool = new ToolProcess(arguments);
        tool.Process.WaitForExit();
        _ =
            tool.Process.ExitCode == 0
                ? 0
                : throw new InvalidOperationException(tool.Process.StandardOutput.ReadToEnd());
    }

    private static void Paced()
    {
        using var served = new ServedRadio();
        using var port = served.Connect();
        var ideal = Duration.Ms(
            RadioModel.Turnaround.Value + (ServedRadio.EchoAndReply.Length * 10_000.0 / CivPort.DefaultBaud)
        );
        Race(
            "Paced round trip against a sleep of the ideal length",
            500,
            [(50, "none"), (95, "1.1")],
            () => ServedRadio.Exchange(port, ServedRadio.EchoAndReply),
            () => Libc.Sleep(Libc.TimeSpec.Of(ideal), 0)
        );
    }

    private static void Unpaced()
    {
        using var served = new ServedRadio("--unpaced");
        using var folder = new ToolProcess.Folder();
        var link = Path.Combine(folder.Path, "echo");
        using var socat = new ToolProcess("socat", [$"pty,raw,echo=0,link={link}", "pipe"]);
        SpinWait.SpinUntil(() => File.Exists(link), 5000);
        using var port = served.Connect();
        using var echo = ServedRadio.Open(link);
        Race(
            "Unpaced round trip against socat's echo",
            50_000,
            [(50, "2")],
            () => ServedRadio.Exchange(port, ServedRadio.EchoAndReply),
            () => ServedRadio.Exchange(echo, ServedRadio.Request)
        );
    }

    private static void Idle(string what, params string[] options)
    {
        using var served = new ServedRadio(options);
        Thread.Sleep(3000);
        var (before, watch) = (served.Tool.Process.TotalProcessorTime, Stopwatch.StartNew());
        Thread.Sleep(10_000);
        served.Tool.Process.Refresh();
        var used = served.Tool.Process.TotalProcessorTime - before;
        Measure.Row(
            $"{what}, processor time against the wall clock",
            $"{used.TotalMilliseconds:0} ms",
            $"{watch.ElapsedMilliseconds} ms",
            $"{used / watch.Elapsed:0.000}",
            "0.01"
        );
    }

    private static void Race(
        string what,
        int rounds,
        (int Percentile, string Goal)[] goals,
        Action subject,
        Action baseline
    )
    {
        static double Time(Action work)
        {
            var started = Stopwatch.GetTimestamp();
            work();
            return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        }

        var times = Enumerable
            .Range(0, rounds)
            .Select(_ => (Subject: Time(subject), Baseline: Time(baseline)))
            .ToList();
        foreach (var (percentile, goal) in goals)
        {
            var (ours, theirs) = (
                times.Select(pair => pair.Subject).Percentile(percentile),
                times.Select(pair => pair.Baseline).Percentile(percentile)
            );
            Measure.Row($"{what}, p{percentile}", $"{ours:G4} ms", $"{theirs:G4} ms", $"{ours / theirs:0.00}", goal);
        }
    }
}
