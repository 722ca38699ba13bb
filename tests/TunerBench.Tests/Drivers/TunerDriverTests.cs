using TunerBench.Drivers;
using TunerBench.Drivers.Mat;
using TunerBench.Drivers.Relay12;
using TunerBench.Simulators.Time;

namespace TunerBench.Tests.Drivers;

public class TunerDriverTests
{
    private readonly Scheduler clock = new();

    [Theory]
    [InlineData(7_050_000, false, "FF 80 07 05")]
    [InlineData(14_275_000, false, "FF 80 0E 1B")]
    [InlineData(29_500_000, false, "FF 80 1D 32")]
    [InlineData(29_509_999, false, "FF 80 1D 32")]
    [InlineData(14_275_000, true, "FF 80 14 27")]
    public void The_mat_is_sent_the_makers_examples(long hertz, bool bcd, string bytes)
    {
        using var link = new ScriptedLink(clock, "00 | 01");
        using var tuner = new MatTuner(link, clock) { UsesBcd = bcd };
        clock.Run(() => tuner.BypassAsync(new(hertz)));
        link.Written.Should().Equal(bytes);
    }

    [Fact]
    public void A_mat_request_is_repeated_until_acknowledged_and_a_stray_01_is_no_answer()
    {
        using var link = new ScriptedLink(clock, "", "01", "00 01");
        using var tuner = new MatTuner(link, clock);
        clock.Run(() => tuner.OnlineAsync(new(7_050_000)));
        link.Written.Should().Equal("FF 81 07 05", "FF 81 07 05", "FF 81 07 05");
    }

    [Theory]
    [InlineData(0x045, 0x123, CapacitorSide.Antenna, 2, "73 08 00 23 51 04 51")]
    [InlineData(511, 0, CapacitorSide.Radio, 1, "73 08 00 00 F0 1F 4A")]
    [InlineData(512, 4095, CapacitorSide.Radio, 3, "73 08 00 FF 0F 20 26")]
    public void Relay12_bits_sit_where_the_protocol_puts_them(
        int l,
        int c,
        CapacitorSide side,
        int antenna,
        string bytes
    )
    {
        using var link = new ScriptedLink(clock, "FE FE FB");
        using var tuner = new Relay12Tuner(link, clock) { Antenna = antenna };
        clock.Run(() => tuner.LoadAsync(new(l, c, side)));
        link.Written.Should().Equal(bytes);
    }

    [Fact]
    public void Relay12_words_are_big_endian_and_an_impossible_one_is_read_again()
    {
        using var tuner = new Relay12Tuner(
            new ScriptedLink(clock, "FE FE FB 5A 0C 01 02 00 FE 21 B1", "FE FE | FB 0C 5A 01 | 02 00 FE 21 B1"),
            clock
        );
        clock.Run(() => tuner.ReadDetectorAsync()).Should().Be(new DetectorWords(3162, 258, 254, 8625));
    }

    [Fact]
    public void Relay12_saying_no_is_a_refusal()
    {
        using var tuner = new Relay12Tuner(new ScriptedLink(clock, [.. Enumerable.Repeat("FE FE FD", 5)]), clock);
        FluentActions.Invoking(() => clock.Run(() => tuner.PingAsync())).Should().Throw<DeviceRefusedException>();
    }
}
