using TunerBench.Steps.Matching;

namespace TunerBench.Tests.Steps;

public class EverydayWordsTests
{
    [Theory]
    [InlineData("an Icom IC-7300 at 14.074 MHz in LSB at 51 W")]
    [InlineData("an IC-7300 at 51 W in LSB on 14,074,000 Hz.")]
    [InlineData("an IC-7300, 14.074.000 Hz, LSB, 50%")]
    [InlineData("an IC-7300 radio in LSB mode, on 14 074 000 Hz and at 50 %")]
    [InlineData("an ICOM ic7300 on 14,074.0 kHz LSB with 51 watts")]
    [InlineData("an IC-7300 on 14.074,0 kHz, in LSB, at 51W")]
    public void A_radio_is_described_in_any_order(string words) =>
        Bench
            .Run(
                $"Given {words}\nThen the radio is on 14.074 MHz\nAnd the radio is in LSB.\nAnd the radio is set to 50%"
            )
            .ShouldPass();

    [Theory]
    [InlineData("a dummy load", 1)]
    [InlineData("a 100 ohm dummy load.", 2)]
    [InlineData("an antenna of 120-j80", 3.61)]
    [InlineData("an antenna of 120 - j80.", 3.61)]
    [InlineData("an antenna of 1.2 kΩ", 24)]
    [InlineData("an antenna of 1,2 kohms", 24)]
    [InlineData("an antenna of 1.2k-j1.2k", 48.02)]
    [InlineData("an antenna of 12,5 Ω", 4)]
    public void An_antenna_is_described_as_it_is_spoken_of(string words, double swr) =>
        Bench
            .Run(
                Invariant($"Given an IC-7300\nAnd {words}\nThen the VSWR is less than {swr + 0.01:0.00}.\n")
                    + Invariant($"And the VSWR is under {swr + 0.01:0.00}:1 within 2 sec.\n")
                    + (swr > 1 ? Invariant($"And the SWR is greater than {swr - 0.01:0.00}") : "")
            )
            .ShouldPass();

    [Theory]
    [InlineData("an IC-7300 on 7,100 kHz", "ambiguous")]
    [InlineData("an IC-7300 on 14.074.00 MHz", "not a valid frequency")]
    [InlineData("an IC-7300 on 7,07,4 kHz", "not a valid frequency")]
    [InlineData("an IC-7300 on 7.1", "not a valid frequency")]
    [InlineData("an IC-7300 on 7.1 MHz at 14 MHz", "one frequency")]
    [InlineData("an IC-7300 at 150%", "more than 100%")]
    [InlineData("an antenna of 1,200 ohms", "not an impedance")]
    [InlineData("an antenna of 1.2-j0.8 kΩ", "not an impedance")]
    public void What_could_mean_two_things_is_refused(string words, string cause) =>
        Bench.Run($"Given {words}").Message.Should().Contain(cause);

    [Theory]
    [InlineData("the staton tunes", "the station tunes")]
    [InlineData("the operator keys the rig", "the operator keys the radio")]
    [InlineData("the VSWR stays below 2", "below")]
    public void A_suggestion_shares_words(string typed, string suggested) =>
        Vocabulary.Suggest(typed).Split('\n')[0].Should().StartWith("Did you mean").And.Contain(suggested);

    [Theory]
    [InlineData("a cup of coffee")]
    [InlineData("a quarter-wave vertical")]
    [InlineData("")]
    public void With_no_words_shared_there_is_no_suggestion(string typed) =>
        Vocabulary.Suggest(typed).Should().NotContain("Did you mean");

    [Fact]
    public void An_options_unit_may_be_a_word_of_its_own()
    {
        var apart = Tool.Run(
            "match",
            "--tuner",
            "relay12",
            "--antenna",
            "120-j80",
            "ohms",
            "--frequency",
            "7.1",
            "MHz",
            "--json"
        );
        var together = Tool.Run(
            "match",
            "--tuner",
            "relay12",
            "--antenna",
            "120-j80",
            "--frequency",
            "7.1MHz",
            "--json"
        );
        apart.ShouldExitWith(0).Output.Should().Be(together.Output);
    }
}
