namespace TunerBench.Tests.Primitives;

public class QuantityTests
{
    [Theory]
    [InlineData("7.1MHz", 7_100_000)]
    [InlineData("7100 kHz", 7_100_000)]
    [InlineData("14.275 mhz", 14_275_000)]
    [InlineData("29.509 MHz", 29_509_000)]
    [InlineData("7,1 MHz", 7_100_000)]
    [InlineData(" 1800000 Hz ", 1_800_000)]
    public void Frequencies_are_exact(string text, long hertz) => Frequency.Parse(text).Hertz.Should().Be(hertz);

    [Theory]
    [InlineData(7.1, 7_100_000)]
    [InlineData(14.0740004, 14_074_000)]
    [InlineData(14.0740006, 14_074_001)]
    public void Megahertz_are_rounded_to_the_nearest_hertz(double megahertz, long hertz) =>
        Frequency.FromMegahertz(megahertz).Hertz.Should().Be(hertz);

    [Theory]
    [InlineData("7.1", "MHz, kHz")]
    [InlineData("7.1 MHx", "such as 7.1 MHz")]
    [InlineData("-7 MHz", "not a valid frequency")]
    [InlineData("0 Hz", "between")]
    [InlineData("7,100 kHz", "ambiguous")]
    [InlineData("99999999999999999999999999999999 MHz", "not a valid")]
    public void A_bad_frequency_says_how_to_write_one(string text, string advice) =>
        FluentActions.Invoking(() => Frequency.Parse(text)).Should().Throw<InputException>().WithMessage($"*{advice}*");

    [Theory]
    [InlineData("50", 50, 0)]
    [InlineData("120-j80", 120, -80)]
    [InlineData("25 + 40j ohms", 25, 40)]
    [InlineData("1e3−J2.5", 1000, -2.5)]
    public void Impedances_are_read_as_people_write_them(string text, double r, double x) =>
        Impedance.Parse(text).Should().Be(new Impedance(r, x));

    [Theory]
    [InlineData("-50")]
    [InlineData("120-80")]
    [InlineData("NaN")]
    public void What_is_no_passive_impedance_is_refused(string text) =>
        FluentActions.Invoking(() => Impedance.Parse(text)).Should().Throw<InputException>();

    [Theory]
    [InlineData(100, 0, 2)]
    [InlineData(25, 0, 2)]
    [InlineData(50, 50, 2.618034)]
    [InlineData(0, 30, Swr.Worst)]
    public void Swr_follows_from_the_impedance(double r, double x, double swr) =>
        new Impedance(r, x).Swr.Ratio.Should().BeApproximately(swr, 1e-6);
}
