using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Verifying;

/// <summary>What verify says of faults that are planted in the example firmware.</summary>
public sealed class VerifyFirmwareTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void A_crash_under_the_carrier_is_a_danger()
    {
        const string Read = "text meter = read(question);";
        var image = ExampleFirmware.Build(scratch, "bridge", Read, $"volatile char big[1550]; big[0] = 1; {Read}");

        var ended = Verify(image);

        ended.Output.Should().ContainAll("DANGER  ends-unkeyed", "the firmware stopped here", "Mend the crash");
        ended.Errors.Should().NotContain("()");
        Replay(image, "--verbose").Output.Should().Contain("and it has room for only");
    }

    [SkippableFact]
    public void A_stray_key_is_put_down_to_its_line_and_to_nothing_else()
    {
        const string Next = "uint8_t ten_watts";
        const string Stray = "exchange(TEXT(0x1C, 0x00, 0x01)); return false;";
        var image = ExampleFirmware.Build(scratch, "bridge", Next, $"{Stray} {Next}");

        var ended = Verify(image);

        ended.Output.Should().Contain("keyed the radio with").And.NotContainAny("in a loop", "RTS and DTR");
        ended.Errors.Should().NotContain("error:");
        Replay(image).Output.Should().NotContain("could not understand each other");
    }

    [SkippableFact]
    public void Split_with_both_vfos_on_one_frequency_is_tried()
    {
        const string Differs = "!same(shown.frequency, before.frequency)";
        const string Sound = $"if ({Differs} || !same_mode(&shown, &before))\n            return true;";
        var image = ExampleFirmware.Build(scratch, "bridge", Sound, $"return {Differs};");

        Verify(image).Output.Should().Contain("both VFOs on one frequency").And.NotContain("in a loop");
    }

    [SkippableFact]
    public void A_check_that_is_overruled_once_the_wait_for_the_operator_ends_is_found()
    {
        const string Check = "if (!save(&before))\n        return false;";
        var image = ExampleFirmware.Build(scratch, "bridge", Check, "save(&before);");

        Verify(image).Output.Should().ContainAll("operator-first", "moved the operator's transmission");
    }

    [SkippableFact]
    public void Going_on_after_a_read_that_got_no_answer_is_found()
    {
        const string Check = "if (!save(&transmit))\n        return false;";
        var image = ExampleFirmware.Build(scratch, "bridge", Check, "save(&transmit);");

        Verify(image).Output.Should().ContainAll("radio-restored", "the radio misses every command");
    }

    [SkippableFact]
    public void A_power_that_is_left_over_from_the_first_tune_is_found_in_the_second()
    {
        const string Next = "uint8_t ten_watts";
        const string Stale = "static text first; if (!first.length) first = power; power = first;";
        var image = ExampleFirmware.Build(scratch, "bridge", Next, $"{Stale} {Next}");

        Verify(image).Output.Should().ContainAll("radio-restored", "an earlier tune behind it");
    }

    [SkippableFact]
    public void A_clock_that_is_read_with_interrupts_on_gets_a_warning_and_two_single_bytes_get_none()
    {
        const string Unguarded = """
            { extern volatile uint8_t one, two; milliseconds++; one++; two++; }
            volatile uint8_t one, two;
            #undef cli
            #define cli() ((void)one, (void)two, (void)one)
            """;
        var image = ExampleFirmware.Build(scratch, "bridge", "{ milliseconds++; }", Unguarded);

        var ended = Verify(image, "--strict");

        ended.Errors.Should().ContainAll("reads \"milliseconds\" in now at", "with interrupts on");
        ended.LastLine.Should().Be("Nothing found, with 1 warning.");
    }

    [SkippableFact]
    public void A_bypass_button_that_ignores_the_power_is_found()
    {
        const string Idle = "        btfsc   PORTB, 0\n        goto    idle\n";
        const string Bypass = """
                    btfsc   PORTB, 2
                    goto    $ + 4
                    comf    caps, f
                    call    apply
                    goto    idle

            """;
        var tuner = $"atu-100=firmware:{ExampleFirmware.AssembleTuner(scratch, Idle, Bypass + Idle)}";
        var ended = Tool.Run("verify", "--fail-fast", "--tuner", tuner, "--out", scratch["found"]);

        ended.ShouldExitWith(1).Output.Should().ContainAll("DANGER  no-hot-switching", "taps BYPASS in mid-over");
    }

    [SkippableFact]
    public void Coverage_names_a_source_file_that_has_gone()
    {
        var image = ExampleFirmware.Build(scratch, "bridge", "#include", "#include");
        File.Delete(scratch["source.c"]);

        Tool.Run("run", "builtin:any-controller", "--controller", $"firmware:{image}", "--coverage", scratch["lcov"])
            .ShouldExitWith(2)
            .Errors.Should()
            .Contain("source.c, which is not there");
    }

    private Ended Verify(string image, params string[] options) =>
        Tool.Run(["verify", "--fail-fast", "--controller", $"firmware:{image}", "--out", scratch["found"], .. options])
            .ShouldExitWith(1);

    private Ended Replay(string image, params string[] options) =>
        Tool.Run(["run", scratch["found"], "--controller", $"firmware:{image}", .. options]).ShouldExitWith(1);
}
