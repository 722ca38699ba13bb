using System.Numerics;
using TunerBench.Running;
using TunerBench.Simulators.Antennas;
using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Kinds;
using TunerBench.Steps.Stations;

namespace TunerBench.Benchmarks;

/// <summary>
/// Whole tunes through the wire, on seeded loads that relay12 can match, with our search and with the baseline.
/// </summary>
internal static class SearchBenchmark
{
    private const int Cases = 2000;

    /// <summary>The search was developed on the seeds below this one, and is measured on those from it.</summary>
    private const int FirstUnseenSeed = 1_000_000;

    public static void Run()
    {
        Measure.Heading(
            "Search",
            "Detector",
            "Readings, median",
            "p95",
            "Within 0.1 of the best",
            "On air, median",
            "p95",
            "Relay operations, median"
        );
        foreach (
            var (isBaseline, scale) in (ValueTuple<bool, string?>[])[(false, "0.4 V"), (false, null), (true, "0.4 V")]
        )
        {
            var outcomes = Tune(FirstUnseenSeed, Cases, isBaseline, scale);
            double Of(Func<Outcome, double> value, double percent) => outcomes.Select(value).Percentile(percent);
            Measure.Row(
                isBaseline ? "coarse, then fine" : "model fit",
                scale ?? "0.05 to 2 V",
                Of(outcome => outcome.Readings, 50),
                Of(outcome => outcome.Readings, 95),
                $"{100.0 * outcomes.Count(outcome => outcome.Excess <= 0.1) / outcomes.Count:0.0}%",
                $"{Of(outcome => outcome.OnAir, 50):0.00} s",
                $"{Of(outcome => outcome.OnAir, 95):0.00} s",
                Of(outcome => outcome.RelayOperations, 50)
            );
        }
    }

    /// <summary>With no scale, each case draws its own.</summary>
    public static List<Outcome> Tune(int firstSeed, int cases, bool isBaseline, string? scale) =>
        [.. OrderedWork.Map(cases, Environment.ProcessorCount, index => Tune(firstSeed + index, isBaseline, scale))];

    private static Outcome Tune(int seed, bool isBaseline, string? scale)
    {
        var random = new SeededRandom(seed, "search case");
        using var station = new Station(new() { Seed = seed });
        station.Cast.AddRadio(random.Pick(Catalog.Radios));
        station.Cast.AddTuner(Catalog.Tuner("relay12"));
        station.Tuner.Inside.Figures.Change("part tolerance", "5%");
        var drawnScale = Invariant($"{0.05 * Math.Pow(40, random.Between(0, 1)):0.000} V");
        station.Tuner.Inside.Figures.Change("detector scale", scale ?? drawnScale);
        var frequency = random.Pick(Band.All).At(random.Between(0, 1));
        station.Radio.SetUp(frequency, null, null);
        BestMatch best;
        do
        {
            station.Antenna.Use(Draw(random));
            best = BestMatch.Find(station.Tuner.Inside.Relays.Network, frequency, station.World.Rf.Load);
        } while (best.Swr.Ratio > 1.5);

        var driver = station.DriverCalls.Relay12;
        driver.NewSearch = isBaseline ? (_, _) => new CoarseThenFine() : driver.NewSearch;
        station.Tunes.Start();
        var onAir = station.Tunes.Result.KeyDown.TotalSeconds;
        return new(
            driver.Readings,
            station.World.Rf.AtRadio.Swr.Ratio - best.Swr.Ratio,
            onAir,
            station.World.Trace.Events.OfType<RelayEvent>().Sum(relays => relays.Moved)
        );
    }

    /// <summary>
    /// Half are anywhere on the Smith chart up to SWR 30; half are the built-in antennas behind more line.
    /// </summary>
    private static IAntenna Draw(SeededRandom random)
    {
        var swr = Math.Pow(30, random.Between(0, 1));
        return random.Chance(0.5)
            ? new FixedAntenna(
                Impedance.FromReflection(
                    Complex.FromPolarCoordinates((swr - 1) / (swr + 1), random.Between(0, 2 * Math.PI))
                )
            )
            : new Installation(AntennaLibrary.Named(random.Pick(AntennaLibrary.BuiltIn), "."))
            {
                Line = new(random.Between(0, 30), 50, 0.66, 2),
            };
    }

    internal sealed record Outcome(int Readings, double Excess, double OnAir, int RelayOperations);
}
