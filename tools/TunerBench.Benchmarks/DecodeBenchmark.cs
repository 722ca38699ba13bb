using System.Diagnostics;

namespace TunerBench.Benchmarks;

/// <summary>A WSJT-X log of two sizes through the real command, to show that time grows with size and memory does not.</summary>
internal static class DecodeBenchmark
{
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
        foreach (var megabytes in (int[])[10, 100])
        {
            var path = Path.Combine(scratch.Path, "log");
            using (var log = new StreamWriter(path))
            {
                for (var line = 0; log.BaseStream.Position < megabytes * 1_000_000L; line++)
                {
                    log.WriteLine(
                        $@"[2026-01-01 10:00:00.000000][{TimeSpan.FromMilliseconds(line):hh\:mm\:ss\.ffffff}][RIGCTRL:trace] {Poll[line % Poll.Length]}"
                    );
                }
            }

            var (watch, peak) = (Stopwatch.StartNew(), 0L);
            using var decode = new ToolProcess("decode", path, "--json");
            var buffer = new byte[1 << 20];
            for (var reads = 0; decode.Process.StandardOutput.BaseStream.Read(buffer) > 0; reads++)
            {
                peak = reads % 20 == 0 ? Math.Max(peak, decode.PeakMemory) : peak;
            }

            Measure.Row(
                $"{megabytes} MB",
                $"{watch.Elapsed.TotalSeconds:0.0} s",
                $"{watch.ElapsedMilliseconds / megabytes} ms",
                $"{peak / 1e6:0} MB"
            );
        }
    }
}
