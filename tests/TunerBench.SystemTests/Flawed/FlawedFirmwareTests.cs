using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Flawed;

/// <summary>
/// Each flawed build of the example fails for its own reason, beside a twin that comes close and passes.
/// </summary>
public sealed class FlawedFirmwareTests : IDisposable
{
    private const string Station =
        "Given an IC-7300 on 7.1 MHz in USB at 100 W\nAnd an AH-4 tuner\nAnd an antenna of 120-j80 ohms\n";
    private const string Succeeds = "When the station tunes\nThen the tune succeeds";
    private const string Fails = "When the station tunes\nThen the tune fails";
    private const string InSplit = $"And split is on with the transmit VFO on 7.176 MHz\n{Succeeds}";
    private const string Boot = "pause(500);";
    private const string FindRadio = "read(TEXT(0x19, 0x00));";
    private const string Search = "&& search();";
    private const string Power = "0x06 : 0x20;";
    private const string NoLamps =
        """{"version": 2, "chip": "atmega328p", "clock": "16 MHz", "boot": "1 s", "press": "300 ms", "pins": {"button": "PB0", "KEY": "!PB1", "START": "!PB2"}}""";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData(
        "no-stray-carrier",
        "When 2 s pass",
        Boot,
        $"{FindRadio} exchange(TEXT(0x1C, 0x00, 0x01)); unkey();",
        $"{FindRadio} unkey();"
    )]
    [InlineData(
        "right-frequency",
        Succeeds,
        Boot,
        $"{FindRadio} exchange(TEXT(0x05, 0x00, 0x00, 0x15, 0x07, 0x00));",
        $"{FindRadio} exchange(TEXT(0x05, 0x00, 0x00, 0x10, 0x07, 0x00));"
    )]
    [InlineData(
        "right-frequency",
        InSplit,
        Search,
        "&& ensure(TEXT(0x04, 0x05, 0x01)) && (exchange(TEXT(0x0F, 0x00)), pause(400), search()); "
            + "exchange(TEXT(0x0F, 0x01)); ensure(receive.mode);",
        "&& (exchange(TEXT(0x0F, 0x00)), exchange(TEXT(0x0F, 0x01)), pause(400), search());"
    )]
    [InlineData("safe-carrier", Fails, Power, "0x06 : 0x40;", "0x06 : 0x30;", Succeeds)]
    [InlineData("tuner-protocol", Fails, Power, "0x06 : 0x05;", "0x06 : 0x08;", Succeeds)]
    [InlineData(
        "tuner-protocol",
        Fails,
        Boot,
        "PORTB &= ~START; pause(500); PORTB |= INTERFACE; PORTB |= START;",
        Boot,
        Succeeds
    )]
    [InlineData(
        "radio-restored",
        Succeeds,
        Search,
        $"{Search} exchange(TEXT(0x11, 0x20));",
        $"{Search} exchange(TEXT(0x11, 0x00));"
    )]
    public void A_flaw_breaks_its_rule(
        string rule,
        string steps,
        string place,
        string flaw,
        string twin,
        string twinSteps = null
    )
    {
        Verdicts.BrokenIn(Run(place, flaw, steps).ShouldExitWith(1)).Should().Contain(rule);
        Run(place, twin, twinSteps ?? steps).ShouldExitWith(0).LastLine.Should().Be("1 passed, 0 failed");
    }

    [SkippableTheory]
    [InlineData("((void (*)(void))0x3000)();", "When 1 s passes", "crashed")]
    [InlineData("((void (*)(void))0x3000)();", "Then the radio answers \"0F\" with \"0F 00\"", "crashed")]
    [InlineData("pause(9); ((void (*)(void))0)();", Fails, "started again")]
    [InlineData("TIMSK0 |= _BV(OCIE0B); pause(500);", Fails, "started again")]
    [InlineData("WDTCSR = 0x18; WDTCSR = 0x08; pause(500);", Fails, "started again")]
    [InlineData("for (;;) pause(9);", Fails, "did not react")]
    [InlineData("while (!(PINB & BUTTON)) pause(9); for (PORTB |= BUSY_LAMP;;) pause(9);", Fails, "timed out")]
    public void Dying_fails_the_scenario_whatever_it_expected(string code, string steps, string said) =>
        Run(Boot, code, steps).ShouldExitWith(1).Output.Should().Contain(said);

    [SkippableFact]
    public void An_empty_loop_passes_nothing_and_is_not_explored()
    {
        var image = $"firmware:{ExampleFirmware.Build(scratch, "bridge", Boot, "for (;;) pause(9);")}";
        Tool.Run("run", "builtin:ah-4", "--controller", image)
            .ShouldExitWith(1)
            .LastLine.Should()
            .StartWith("0 passed");
        var feature = scratch.Feature(Station + "When the station tunes");
        Tool.Run("explore", feature, "--seeds", "3", "--out", scratch["found"], "--controller", image)
            .ShouldExitWith(2);
    }

    [SkippableFact]
    public void A_dead_tuner_is_not_a_failed_tune()
    {
        var image = ExampleFirmware.Build(scratch, "relay12", "obey(request);", "");
        Tool.Run(
                "run",
                scratch.Feature(Station.Replace("an AH-4", "a relay12") + Fails),
                "--tuner",
                $"relay12=firmware:{image}"
            )
            .ShouldExitWith(1)
            .Output.Should()
            .Contain("never reacted");
    }

    [SkippableTheory]
    [InlineData(Succeeds)]
    [InlineData($"And an antenna of 0 ohms\n{Fails}")]
    public void With_no_lamp_it_claims_nothing_and_the_true_swr_decides(string steps)
    {
        const string OnRelease = "while (PINB & BUTTON) pause(9); uint8_t verdict =";
        Run("uint8_t verdict =", OnRelease, steps, "--board", scratch.Write("board.json", NoLamps), "--verbose")
            .ShouldExitWith(0)
            .Output.Should()
            .Contain("ended with no claim")
            .And.MatchRegex(@"1\.3000 +line +button released");
    }

    private Ended Run(string place, string code, string steps, params string[] options)
    {
        var image = ExampleFirmware.Build(scratch, "bridge", place, code);
        return Tool.Run(["run", scratch.Feature(Station + steps), "--controller", $"firmware:{image}", .. options]);
    }
}
