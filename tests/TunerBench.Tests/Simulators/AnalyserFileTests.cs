using TunerBench.Simulators.Antennas;

namespace TunerBench.Tests.Simulators;

public class AnalyserFileTests
{
    private const string NecHeading = """
                                       FREQUENCY : 7.1000E+00 MHz
                                --------- ANTENNA INPUT PARAMETERS ---------
          TAG   SEG       VOLTAGE (VOLTS)         CURRENT (AMPS)         IMPEDANCE (OHMS)        ADMITTANCE (MHOS)     POWER
          No:   No:     REAL      IMAGINARY     REAL      IMAGINARY     REAL      IMAGINARY    REAL       IMAGINARY   (WATTS)

        """;

    private const string NecRow =
        "  1  11  1.0000E+00  0.0000E+00  5.7692E-03  3.8462E-03  1.2000E+02-8.0000E+01  5.7692E-03  3.8462E-03  2.8846E-03\n";

    [Theory]
    [InlineData("aim.csv", "7.0,4.048,110,-95,145.344,-40.815,0.6038\n7.1,3.606,120,-80,144.222,-33.690,0.5658")]
    [InlineData("zero.csv", "0.000000,57.00,-3.00\n7.100000,120.00,-80.00")]
    [InlineData("ohms.csv", "Frequency (Hz),Real,Imag\n7100000,120,-80")]
    [InlineData("s11.csv", "Freq [MHz];Re;Im\n7,1;0,518414;-0,226629")]
    [InlineData("same.csv", "MHz,R,X,Rs,Xs,Rp,Xp\n7.1,120,-80,120,-80,173.3,-260")]
    [InlineData("loss.csv", "MHz,R,X,R.L. (dB)\n7.1,120,-80,4.9")]
    [InlineData("ports.s2p", "# MHz S RI R 50 75\n7.1 0.518414 -0.226629 0 0 0 0 0 0")]
    [InlineData("other.s2p", "# MHz S RI R 120 50\n7.1 0.1 -0.3 0 0 0 0 0 0")]
    [InlineData("joined.txt", "# MHz S RI R50\n7.1 0.518414 -0.226629")]
    [InlineData("model.out", NecHeading + NecRow)]
    [InlineData("list.asd", """[{"Measurements": [{"fq": 7.1, "r": 120, "x": -80}]}]""")]
    public void It_is_120_minus_j80(string name, string text) =>
        $"{AntennaFile.Parse(name, text).At(Frequency.FromMegahertz(7.1))}".Should().Be("120-j80 ohms");

    [Theory]
    [InlineData("aim.scn", "01-01-20 10:00:00\n110\n2\n7", "AIM analysers' own format")]
    [InlineData("model.nec", "CM dipole\nCE\nGW 1 21 0 -10 10 0 10 10 0.001\nGE 0\nEN", "NEC model")]
    [InlineData("array.out", NecHeading + NecRow + NecRow, "several sources")]
    [InlineData("cut.out", NecHeading, "cut short")]
    [InlineData("two.csv", "MHz,R,X,R,X\n7.1,120,-80,50,0", "several antennas")]
    [InlineData("named.csv", "MHz,Dipole R,Dipole X,Loop R,Loop X\n7.1,120,-80,50,0", "'Dipole R', 'Loop R'")]
    [InlineData("stacked.csv", "MHz,R,X\n7.1,120,-80\nMHz,R,X\n7.1,50,0", "several antennas")]
    [InlineData("two.asd", """[{"Measurements": [{"fq": 7, "r": 9, "x": 0}]}, {"Measurements": []}]""", "second list")]
    [InlineData("escape.asd", """{"\ud800": 1}""", "damaged")]
    [InlineData("solver.s1p", "# MHz S MA\n7.1 0.5 10\n! Port Impedance 72 -3", "renormalised")]
    [InlineData("wide.csv", "7.0,1,2,3,4\n7.1,5,6,7,9", "no heading")]
    public void What_cannot_be_read_is_named(string name, string text, string cause) =>
        FluentActions
            .Invoking(() => AntennaFile.Parse(name, text))
            .Should()
            .Throw<InputException>()
            .WithMessage($"*{cause}*");
}
