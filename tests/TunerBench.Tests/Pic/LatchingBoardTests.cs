namespace TunerBench.Tests.Pic;

/// <summary>A program for the ATU-10's board that pulses its rails once.</summary>
public sealed class LatchingBoardTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(4, "L 2 and C 0")]
    [InlineData(1, "L 0 and C 0")]
    public void A_relay_latches_only_if_its_pulse_is_long_enough(int milliseconds, string setting)
    {
        var program = new PicProgram("pic16f18877").Put(0x018, 0x10).Put(0x013, 0xEF).Put(0x019, 0x80).Put(0x014, 0x37);
        program
            .Put(0x01D, (milliseconds * 32) - 1)
            .Put(0x01F, 0x48)
            .Put(0x018, 0)
            .Put(0x01E, 0x80)
            .Await(0x70C, 5, isSet: true);
        program.Put(0x018, 0x10).Put(0x019, 0xC0).Do(PicProgram.Stop);
        var steps =
            $"Given an IC-7300\nAnd an ATU-10 tuner\nAnd the tuner's EEPROM cell 00 is 00\nWhen 20 ms pass\nThen the relays are at {setting}";
        Tool.Run(
                "run",
                scratch.Feature(steps),
                "--no-skips",
                "--tuner",
                $"atu-10=firmware:{scratch.Write("pulse.hex", IntelHex.Of(program.Image()))}"
            )
            .ShouldExitWith(0);
    }
}
