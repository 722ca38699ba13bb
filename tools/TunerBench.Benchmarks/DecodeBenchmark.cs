using System.Diagnostics;

namespace TunerBench.Benchmarks;

/// <summary>
/// A WSJT-X log of two sizes through the real command, to show that time grows with size and memory does not.
/// </summary>
internal static class DecodeBenchmark
{
    private const int ReadsBetweenSamples = 20;

    private static readonly int[] Megabytes = [10, 100];
    private static readonly string[] Poll =
    [
        "write_block(): TX 6 bytes, method=2",
        "0000    fe fe 94 e0 03 fd                                   ......",
        "read_string_generic called, rxmax=200 direct=1, expected_len=1",
        "read_string_generic(): RX 11 characters, direct=1",
        "0000    fe fe e0 94 03 00 40 07 14 00 fd                    ......@....",
        "icom_get_freq: frequency 14074000",
    ];

    public static void Run()
    {
        Measure.Heading("Log", "Time", "For each MB", "Peak memory");
        using var scratch = new ToolProcess.Folder();
        foreach (var megabytes in Megabytes)
        {
            var path = Path.Combine(scratch.Path, "log");
            WriteLog(path, megabytes);
            var watch = Stopwatch.StartNew();
            using var decode = new ToolProcess("decode", path, "--json");
            var peak = PeakMemoryWhileDraining(decode);
            Measure.Row(
                $"{megabytes} MB",
                $"{watch.Elapsed.TotalSeconds:0.0} s",
                $"{watch.ElapsedMilliseconds / megabytes} ms",
                $"{peak / 1e6:0} MB"
            );
        }
    }

    private static void WriteLog(string path, int megabytes)
    {
        using var log = new StreamWriter(path);
        for (var line = 0; log.BaseStream.Position < megabytes * 1_000_000L; line++)
        {
            var time = TimeSpan.FromMilliseconds(line);
            var text = Poll[line % Poll.Length];
            log.WriteLine($@"[2026-01-01 10:00:00.000000][{time:hh\:mm\:ss\.ffffff}][RIGCTRL:trace] {text}");
        }
    }

    /// <summary>The peak cannot be read once the process has ended, so it is sampled on the way.</summary>
    private static long PeakMemoryWhileDraining(ToolProcess tool)
    {
        var output = tool.Process.StandardOutput.BaseStream;
        var buffer = new byte[1 << 20];
        var peak = 0L;
        for (var reads = 0; output.Read(buffer) > 0; reads++)
        {
            if (reads % ReadsBetweenSamples == 0)
            {
                peak = Math.Max(peak, tool.PeakMemory);
            }
        }

        return peak;
    }
}
