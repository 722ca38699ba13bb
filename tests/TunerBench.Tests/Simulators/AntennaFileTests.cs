using System.Numerics;
using System.Text;
using TunerBench.Simulators.Antennas;

namespace TunerBench.Tests.Simulators;

/// <summary>Every readable file here holds 100+j50 ohms at 7.1 MHz, which is a reflection of 0.4+j0.2.</summary>
public class AntennaFileTests
{
    [Theory]
    [InlineData("a.s1p", "# MHz S RI R 50\n7.1 0.4 0.2")]
    [InlineData("a.s1p", "! note\n  # r 50.0 ri KHZ s ! why\n\n7200 0 0 ! later\n! between\n7.1E+3\t4e-1\t.2")]
    [InlineData("a.s1p", "0.0071 0.4472136 26.565051")]
    [InlineData("a.s1p", "#\n0.0071 0.4472136 26.565051")]
    [InlineData("a.s1p", "# Hz S DB R 50\n7100000 -6.9897 26.565051")]
    [InlineData("a.s1p", "# MHz Z RI R 50\n7.1 2 1")]
    [InlineData("a.s1p", "# MHz Y RI R 50\n7.1 0.4 -0.2")]
    [InlineData("a.s1p", "# MHz S RI R 100\n7.1 0.05882353 0.23529412")]
    [InlineData("a.S1P", "My antenna, 2 March\n# MHz S RI R 50\n7,1 0,4 0,2")]
    [InlineData("a.txt", "# MHz S RI R 50\n7.1;0.4;0.2")]
    [InlineData("a.s2p", "# MHz S RI R 50\n7.1 0.4 0.2 9 9 9 9 9 9\n7.1 1.5 0.3 20 0.4")]
    [InlineData(
        "a.ts",
        "[Version] 2.0\n# MHz Z RI R 50\n[Number of Ports] 1\n[Number of Frequencies] 1\n[Network Data]\n7.1 100 50\n[End]"
    )]
    [InlineData(
        "a.ts",
        "[version] 2.1\n# MHz S RI\n[Number of Ports] 2\n[Reference]\n100\n25\n[Matrix Format] Lower\n[Network Data]\n7.1 0.05882353 0.23529412\n0 0 0 0\n[Noise Data]\n1 2 3 4 5\n[End]"
    )]
    [InlineData("a.asd", "{\"DotsNumber\": 1, \"Measurements\": [{\"fq\": 7.1, \"r\": 100, \"x\": 50}]}")]
    [InlineData("a.csv", "#Frequency(MHz);R;X\n7.1,100,50")]
    [InlineData(
        "a.csv",
        "sep=;\nMeine Antenne 2026;;\n\nFrequenz [kHz];SWR;X (Ohm);R (Ohm)\n7.200,5;1;0;50\n;;;\n7.100;2,6;50,0;100,0"
    )]
    [InlineData("a.csv", "\"Freq (Hz)\",\"Rs\",\"Xs\",\"Note\"\n\"7,100,000\",\"100.0\",\"50\",\"dry, calm\"")]
    [InlineData("a.csv", "Freq (MHz)  R (ohm)  X (ohm)\n7,1  100,0  50,0")]
    [InlineData("a.csv", "FREQUENCY\tR\tX\n7100 kHz\t100 ohm\t50 ohm")]
    [InlineData("a.csv", "Frequency_Hz,S11_Real,S11_Imag\n7100000,0.4,0.2")]
    [InlineData("a.csv", "Freq(MHz),|Z|,Theta\n7.1,111.8034,26.565051")]
    [InlineData("a.csv", "Freq(Hz),S11(dB),S11(phase)\n7100000,-6.9897,26.565051")]
    [InlineData("a.csv", "Frequency K Hz,R,X\n7100,100,50")]
    [InlineData("a.csv", "7.1,100,50\n7.2,110,60")]
    public void A_file_gives_its_impedance(string name, string text) => ShouldBeTheLoad(AntennaFile.Parse(name, text));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("iso-8859-1")]
    public void Any_encoding_and_line_ending_gives_the_same(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (var mark in new[] { encoding.GetPreamble(), [] })
        {
            foreach (var ending in new[] { "\r\n", "\r" })
            {
                ShouldBeTheLoad(
                    AntennaFile.Parse(
                        "a.csv",
                        TextFile.Decode([
                            .. mark,
                            .. encoding.GetBytes($"Fréquence (MHz);R;X{ending}7,1;100;50{ending}"),
                        ])
                    )
                );
            }
        }
    }

    [Theory]
    [InlineData("a.s1p", "# MHz S RI R 50\n7.1 0.4", "a.s1p:2: expected 3 numbers*")]
    [InlineData("a.s1p", "# MHz S RI R 50\n7.1 0.4 0.2\n7.2 O.4 0.2", "a.s1p:3: 'O.4' is not a number*")]
    [InlineData("a.s1p", "# MHz S RI R 50\n7.1 100 50", "a.s1p:2: a reflection of*")]
    [InlineData("a.s1p", "# MHz S RX R 50\n7.1 0.4 0.2", "a.s1p:1:*")]
    [InlineData("a.s1p", "# MHz H RI R 50\n7.1 0.4 0.2", "a.s1p:1: cannot use 'H'*")]
    [InlineData("a.s1p", "# MHz S RI R 50\n7.1 0.4 0.2\n7.1 0 0", "a.s1p:3:*also on line 2*")]
    [InlineData("a.s1p", "# MHz S RI R 50\n7.1 NaN 0.2", "a.s1p:2:*")]
    [InlineData("a.s1p", "! nothing", "*no measurements*")]
    [InlineData(
        "a.ts",
        "[Version] 2.0\n# MHz S RI\n[Number of Frequencies] 2\n[Network Data]\n7.1 0.4 0.2",
        "*cut short*"
    )]
    [InlineData("a.asd", "{\"Measurements\": [\n{\"fq\": 7.1, \"r\": 100}]}", "a.asd:2:*\"x\"*")]
    [InlineData("a.asd", "{\"Measurements\": [\n{\"fq\": 7.1, \"r\": 100, \"x\": 5},\n{\"fq", "a.asd:3:*cut short*")]
    [InlineData("a.csv", "MHz,SWR\n7.1,2.6", "a.csv:1:*SWR or |Z| alone is not enough*")]
    [InlineData("a.csv", "MHz,R,|X|\n7.1,100,50", "a.csv:1:*with its sign*")]
    [InlineData("a.csv", "MHz,R,X\n7,1,100,5,50,2", "a.csv:2: 6 values under 3 headings*")]
    [InlineData("a.csv", "MHz,R,X\n7.1,100,50\n7.2,,50", "a.csv:3:*column 2 is not a number*")]
    [InlineData("a.csv", "7.1,0.4,0.2", "a.csv:1: with no heading*")]
    [InlineData("a.csv", "f,R,X\n136,100,50\n475,100,50", "a.csv:2: the frequency has no unit*")]
    public void What_is_wrong_or_ambiguous_is_named_with_its_line(string name, string text, string message) =>
        FluentActions
            .Invoking(() => AntennaFile.Parse(name, text))
            .Should()
            .Throw<InputException>()
            .WithMessage(message);

    [Fact]
    public void A_reflection_a_little_over_one_warns_and_matches_nothing()
    {
        var sweep = AntennaFile.Parse("a.s1p", "# MHz S MA R 50\n7 0.9 0\n7.1 1.02 30");
        sweep.Warnings.Should().ContainSingle().Which.Should().StartWith("a.s1p:3: the reflection is over 1");
        sweep.At(new(7_100_000)).Swr.Ratio.Should().BeGreaterThan(1000);
    }

    [Theory]
    [InlineData(6_999_999)]
    [InlineData(7_200_001)]
    public void Nothing_is_extrapolated(long hertz) =>
        FluentActions
            .Invoking(() => AntennaFile.Parse("a.s1p", "# MHz S RI\n7 0 0\n7.2 0 0").At(new(hertz)))
            .Should()
            .Throw<InputException>()
            .WithMessage("*7.000 MHz to 7.200 MHz*");

    [Fact]
    public void A_long_lines_fast_rotation_invents_no_match()
    {
        var truth = new Installation(new FixedAntenna(new(500, 0))) { Line = new(100, 50, 0.66, 0) };
        var rows = Enumerable
            .Range(0, 12)
            .Select(step => new Frequency(7_000_000 + (step * 450_000)))
            .Select(at => Invariant($"{at.Hertz} {truth.At(at).Reflection.Real} {truth.At(at).Reflection.Imaginary}"));
        var sweep = AntennaFile.Parse("a.s1p", $"# Hz S RI\n{string.Join('\n', rows)}");
        for (var hertz = 7_000_000; hertz < 11_900_000; hertz += 37_000)
        {
            (sweep.At(new(hertz)).Reflection - truth.At(new(hertz)).Reflection).Magnitude.Should().BeLessThan(1e-6);
        }
    }

    [Fact]
    public void A_real_resonance_between_two_points_is_kept()
    {
        var truth = new LumpedAntenna(50, 20e-6, 25e-12, InParallel: false);
        var rows = Enumerable
            .Range(0, 8)
            .Select(step => new Frequency(6_950_000 + (step * 50_000)))
            .Select(at => Invariant($"{at.Hertz},{truth.At(at).R},{truth.At(at).X}"));
        AntennaFile
            .Parse("a.csv", $"Hz,R,X\n{string.Join('\n', rows)}")
            .At(new(7_117_600))
            .Swr.Ratio.Should()
            .BeLessThan(1.02);
    }

    private static void ShouldBeTheLoad(Sweep sweep) =>
        (sweep.At(new(7_100_000)).Ohms - new Complex(100, 50)).Magnitude.Should().BeLessThan(0.001);
}
