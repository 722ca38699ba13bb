using TunerBench.Running;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Benchmarks;

/// <summary>The 2011 article's trial: tunes, half in split, beside a logger on the same CI-V wire.</summary>
internal static class BusExperiment
{
    private const int Tunes = 1000;

    public static void Run()
    {
        Measure.Heading(
            "Logger polls every",
            "Controller",
            "Clean",
            "No reaction",
            "Failed or mistuned",
            "Wrong settings after",
            "Left keyed"
        );
        foreach (var interval in (string?[])[null, "500 ms", "200 ms", "100 ms", "50 ms", "20 ms"])
        {
            foreach (var controller in (string[])["bridge-2011", "drivers"])
            {
                // The bridge never restores, so each controller is compared with how it leaves the radio on a wire with
                // no collisions.
                RadioState[] usual =
                [
                    Tune(controller, null, 0, isShared: false).After,
                    Tune(controller, null, 1, isShared: false).After,
                ];
                var ends = Enumerable
                    .Range(0, Tunes)
                    .Select(seed =>
                        Tune(controller, interval, seed) switch
                        {
                            { IsKeyed: true } => 4,
                            { Reacted: false } => 1,
                            { Matched: false } => 2,
                            var end => end.After == usual[seed % 2] ? 0 : 3,
                        }
                    )
                    .ToList();
                Measure.Row([
                    interval ?? "never",
                    controller,
                    .. Enumerable.Range(0, 5).Select(kind => (object)ends.Count(end => end == kind)),
                ]);
            }
        }
    }

    private static Ending Tune(string controller, string? interval, int seed, bool isShared = true)
    {
        var isSplit = seed % 2 == 1;
        var scenario = Measure.Scenario(
            "an IC-7700 on 7.074 MHz in CW at 100 W",
            "the radio's address is 6E",
            "transceive is off",
            isShared ? "the radio is on a shared CI-V bus" : "",
            isSplit ? "split is on with the transmit VFO on 7.176 MHz" : "",
            "an MFJ-998 tuner",
            "an antenna of 120-j80 ohms",
            $"the controller is {controller}",
            "the controller has booted",
            interval is null ? "" : $"a logger polls the radio every {interval}",
            $"{1000 + (seed * 7 % 3000)} ms pass",
            "the station tunes"
        );
        Ending? ending = null;
        ScenarioRunner.Run(scenario, new() { Seed = seed }, inspect: station =>
        {
            var carriers = station.World.Trace.Events.OfType<RfEvent>().Where(rf => rf.Watts > 0).ToList();
            var matched =
                station.Tunes.Result.Succeeded
                && carriers is [.., { Swr: <= 2 }]
                && carriers.TrueForAll(rf => rf.Hertz == (isSplit ? 7_176_000 : 7_074_000));
            ending = new(
                station.Tunes.Result.Error?.Contains("did not react", StringComparison.Ordinal) != true,
                matched,
                station.Radio.Inside.IsKeyed,
                station.Radio.Inside.State
            );
        });
        return ending!;
    }

    private sealed record Ending(bool Reacted, bool Matched, bool IsKeyed, RadioState After);
}
