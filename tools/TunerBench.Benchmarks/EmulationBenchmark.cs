using System.Diagnostics;
using TunerBench.Firmware.Avr;
using TunerBench.Firmware.Boards;
using TunerBench.Running;
using TunerBench.Stations;
using TunerBench.Stations.Controllers;
using TunerBench.Stations.Kinds;
using TunerBench.Stations.Roles;

namespace TunerBench.Benchmarks;

/// <summary>
/// The example firmware in whole tunes, against the wall clock. The bridge sleeps between interrupts; relay12 never
/// does.
/// </summary>
internal static class EmulationBenchmark
{
    public static void Run()
    {
        using var folder = new ToolProcess.Folder();
        AvrImage Build(string name, Board board)
        {
            var image = Path.Combine(folder.Path, $"{name}.elf");
            using var compiler = new ToolProcess(
                "avr-gcc",
                [$"-mmcu={board.Chip}", "-Os", Path.Combine(AppContext.BaseDirectory, $"{name}.c"), "-o", image]
            );
            compiler.Process.WaitForExit();
            return new(image);
        }

        var (uno, mega) = (BoardFile.Load("uno-bridge"), BoardFile.Load("mega-relay12"));
        Measure.Heading("Firmware", "Simulated", "Wall", "Times real time");
        Time(
            "bridge.c as the controller",
            "AH-4",
            new() { Controller = ImageController.Filler(Build("bridge", uno), uno) }
        );
        Time(
            "relay12.c as the tuner",
            "relay12",
            new() { Tuner = SimulatedTuner.WithFirmware(Catalog.Tuner("relay12"), mega, Build("relay12", mega)) }
        );
    }

    private static void Time(string name, string tuner, StationOptions options)
    {
        var scenario = Measure.Scenario(
            "an IC-7300 on 7.1 MHz",
            $"a {tuner} tuner",
            "an antenna of 120-j80 ohms",
            "the station tunes",
            "the tune succeeds"
        );
        ScenarioRunner.Run(scenario, options);
        var watch = Stopwatch.StartNew();
        var simulated = Enumerable
            .Range(0, 10)
            .Sum(seed =>
                ScenarioRunner.Run(scenario, options with { Seed = seed }) is { Outcome: Outcome.Passed } result
                    ? result.Simulated.TotalSeconds
                    : throw new InvalidOperationException($"Seed {seed} failed.")
            );
        Measure.Row(
            name,
            $"{simulated:0.0} s",
            $"{watch.Elapsed.TotalSeconds:0.0} s",
            $"{simulated / watch.Elapsed.TotalSeconds:0.0}"
        );
    }
}
