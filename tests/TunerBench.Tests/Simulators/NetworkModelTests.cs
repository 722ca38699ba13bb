using System.Numerics;
using System.Text.RegularExpressions;
using TunerBench.Benchmarks;
using TunerBench.Simulators.Antennas;
using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Time;
using TunerBench.Stations.Kinds;

namespace TunerBench.Tests.Simulators;

public class NetworkModelTests
{
    [SkippableTheory]
    [InlineData(0, "Vwire a b 0")]
    [InlineData(1, "C1 a 0 {C}\nL1 a m {L}\nR1 m b {R}")]
    [InlineData(2, "L1 a m {L}\nR1 m b {R}\nC1 b 0 {C}")]
    [InlineData(3, "L1 a m {L}\nR1 m 0 {R}\nC1 a b {C}")]
    [InlineData(4, "C1 a b {C}\nL1 b m {L}\nR1 m 0 {R}")]
    [InlineData(5, "C1 a n {C}\nL1 n m {L}\nR1 m b {R}")]
    public void Every_variant_agrees_with_ngspice_in_impedance_and_loss(int variant, string parts)
    {
        var ngspice = Outside.Program("ngspice", "ngspice");
        using var scratch = new Scratch();
        var (network, random) = (Built("picatu500", ideal: false), new SeededRandom(variant, "ngspice"));
        foreach (var band in Band.All)
        {
            var (frequency, load, setting) = (
                band.At(0.5),
                Draw(random),
                new Setting(1 + random.Below(255), random.Below(1000), (Circuit)variant)
            );
            var (henries, radians) = (network.Coils.Value(setting.L), 2 * Math.PI * frequency.Hertz);
            var strays =
                variant == 0
                    ? "Vin in a 0"
                    : Invariant($"Lstray in a {network.StrayInductance}\nCstray b 0 {network.StrayCapacitance}");
            var reactance =
                load.X > 0
                    ? Invariant($"Lant x 0 {load.X / radians}")
                    : Invariant($"Cant x 0 {-1 / (load.X * radians)}");
            var deck = scratch.Write(
                "deck.cir",
                Invariant(
                    $"""
                    One amp into the tuner, so that its input voltage is its impedance
                    .param L={henries} R={radians * henries / network.CoilQ} C={network.Capacitors.Value(setting.C)}
                    I1 0 in AC 1
                    {strays}
                    {parts}
                    Rant b x {load.R}
                    {reactance}
                    .options noopac
                    .control
                    set numdgt=12
                    ac lin 1 {frequency.Hertz} {frequency.Hertz}
                    print real(v(in)) imag(v(in)) mag(v(b)-v(x))
                    quit
                    .endc
                    .end
                    """
                )
            );
            var printed = Child.Run(ngspice, "-b", deck).ShouldExitWith(0).Output;
            var values = Regex
                .Matches(printed, @"\) = (\S+)")
                .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
                .ToList();
            var theirs = new Complex(values[0], values[1]);
            (network.Input(setting, frequency, load).Ohms - theirs)
                .Magnitude.Should()
                .BeLessThan(theirs.Magnitude * 0.001);
            network
                .Efficiency(setting, frequency, load)
                .Should()
                .BeApproximately(values[2] * values[2] / load.R / theirs.Real, 0.001);
        }
    }

    [Theory]
    [InlineData("relay12", true, 2)]
    [InlineData("relay12", false, 2)]
    [InlineData("mat-1500pro", false, 40)]
    [InlineData("symtuner750", true, 8)]
    [InlineData("picatu500", false, 8)]
    public void The_solved_best_equals_the_best_of_every_state(string tuner, bool ideal, int cases)
    {
        var (network, random) = (Built(tuner, ideal), new SeededRandom(cases, tuner + ideal));
        for (var i = 0; i < cases; i++)
        {
            var (frequency, load) = (random.Pick(Band.All).At(0.5), Draw(random));
            var least = MatchBenchmark.TryAll(network, frequency, load);
            BestMatch
                .Find(network, frequency, load)
                .Swr.Ratio.Should()
                .BeApproximately(least, least * 1e-9, "at {0} into {1}", frequency, load);
        }
    }

    [Fact]
    public void A_phase_detectors_reading_gives_the_load_back()
    {
        var (network, load) = (Built("picatu500", ideal: false), new Impedance(120, -80));
        foreach (var setting in network.Circuits.Select(circuit => new Setting(30, 200, circuit)))
        {
            (network.LoadBehind(setting, new(7_100_000), network.Input(setting, new(7_100_000), load)).Ohms - load.Ohms)
                .Magnitude.Should()
                .BeLessThan(1e-6);
        }
    }

    [Fact]
    public void Parts_are_within_their_tolerance_and_differ_by_seed()
    {
        var model = Catalog.Tuner("relay12").Model;
        var errors = Enumerable
            .Range(0, 200)
            .Select(seed => (model.Built(new(model), false, seed).Capacitors.Value(4095) / 3474e-12) - 1)
            .ToList();
        errors
            .Should()
            .OnlyHaveUniqueItems()
            .And.OnlyContain(error => Math.Abs(error) <= 0.02)
            .And.Contain(error => Math.Abs(error) > 0.01);
    }

    [SkippableTheory]
    [InlineData("vertical-43ft")]
    [InlineData("wire-17m")]
    [InlineData("dipole-40m")]
    [InlineData("doublet-31m")]
    public void A_shipped_sweep_is_what_nec2c_makes_of_its_deck(string name)
    {
        Outside.Program("nec2c", "nec2c");
        using var scratch = new Scratch();
        var fewFrequencies = scratch.Write(
            "deck.nec",
            File.ReadAllText(Repository.PathOf($"features/antennas/decks/{name}.nec"))
                .Replace("FR 0 565 0 0 1.8 0.05", "FR 0 4 0 0 7.1 7")
        );
        var computed = AntennaFile.Parse(
            "new.s1p",
            Child
                .Run(
                    Outside.Program("python3", "python3"),
                    Repository.PathOf("features/antennas/decks/sweep.py"),
                    fewFrequencies
                )
                .ShouldExitWith(0)
                .Output
        );
        foreach (var frequency in new Frequency[] { new(7_100_000), new(14_100_000), new(28_100_000) })
        {
            (AntennaLibrary.Named(name, ".").At(frequency).Reflection - computed.At(frequency).Reflection)
                .Magnitude.Should()
                .BeLessThan(1e-3);
        }
    }

    private static Network Built(string tuner, bool ideal) =>
        Catalog.Tuner(tuner).Model is var model ? model.Built(new(model), ideal, seed: 3) : null;

    private static Impedance Draw(SeededRandom random) =>
        new(Math.Pow(10, random.Between(0.5, 3.3)), random.Between(-600, 600));
}
