using TunerBench.Firmware.Displays;
using TunerBench.Firmware.Parts;

namespace TunerBench.Tests.Pic;

public class DisplayTests
{
    [Fact]
    public void An_lcd_is_read_as_text_from_its_backpacks_bytes()
    {
        var lcd = new Lcd(16, 2);
        void Nibble(int bits) => Array.ForEach([bits | 0x04, bits], value => lcd.Write((byte)value));
        void Send(int value, int select) =>
            Array.ForEach([value & 0xF0, (value << 4) & 0xF0], half => Nibble(half | select));

        Array.ForEach([0x30, 0x30, 0x30, 0x20], Nibble);
        Array.ForEach([0x28, 0x0C, 0x01, 0x82], command => Send(command, 0));
        Array.ForEach("50\u00F4".ToArray(), letter => Send(letter, 1));
        Array.ForEach([0x40, 0x1F], value => Send(value, value == 0x40 ? 0 : 1));
        Send(0xC0, 0);
        Send('x', 1);
        lcd.Screen.Text.Should().Be("  50Ω\nx");
        Send(0x08, 0);
        lcd.Screen.Text.Should().BeEmpty();
    }

    [Fact]
    public void An_oled_is_read_with_the_font_in_the_image_at_both_sizes()
    {
        var random = new Random(1);
        byte[] font =
        [
            0,
            0,
            0,
            0,
            0,
            0,
            0,
            0x5F,
            0,
            0,
            0,
            7,
            0,
            7,
            0,
            .. Enumerable.Range(0, 460).Select(_ => (byte)random.Next(1, 128)),
        ];
        var oled = new Oled((byte[])[1, 2, 3, .. font]);
        void Send(params IEnumerable<int> bytes)
        {
            oled.Begin();
            bytes.ToList().ForEach(value => oled.Write((byte)value));
        }

        IEnumerable<int> Columns(string text) =>
            text.SelectMany(letter => font.Skip((letter - ' ') * 5).Take(5).Select(column => (int)column).Append(0));
        int Doubled(int column) => Enumerable.Range(0, 8).Sum(row => ((column >> row) & 1) * (3 << (2 * row)));

        Send(0x00, 0xA8, 0x3F, 0xAF, 0xB0, 0x02, 0x10);
        Send([0x40, .. Columns("PWR 5W")]);
        foreach (var half in new[] { 0, 1 })
        {
            Send(0x00, 0xB2 + half, 0x00, 0x11);
            Send([
                0x40,
                .. Columns("SWR=1.2").SelectMany(column => Enumerable.Repeat(Doubled(column) >> (8 * half), 2)),
            ]);
        }

        oled.Screen.Text.Should().Be("PWR 5W\nSWR=1.2");
        oled.Screen.Pixels.Should().HaveCount(512);
    }

    [Theory]
    [InlineData(0x27, false)]
    [InlineData(0x26, true)]
    public void Only_a_part_that_is_there_acknowledges(int address, bool dataIsHigh)
    {
        var (bus, clock, data) = (new I2cBus(), new Net(), new Net());
        bus.Attach(0x27, new Lcd(16, 2));
        _ = new I2cPins(bus, clock, data);
        data.Driven = false;
        for (var bit = 7; bit >= -1; bit--)
        {
            clock.Driven = false;
            data.Driven = bit < 0 || (((address << 1) >> bit) & 1) == 1 ? null : false;
            clock.Driven = null;
        }

        data.IsHigh.Should().Be(dataIsHigh);
    }
}
