using System.Text.Json;
using TunerBench.SystemTests.Clock;
using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Verifying;

/// <summary>
/// The manual's own page runs the whole of verify on the example, so these stop early where they can.
/// </summary>
public sealed class VerifyProgramTests : IDisposable
{
    private const string CarrierOnly = """
        def send(body): port.write(bytes.fromhex(f"fefe94e0{body}fd")); time.sleep(0.05)
        send("140a0020"); send("0605"); send("1c0001"); time.sleep(3); send("1c0000")

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData("self.radio.write(PTT, RECEIVE)", "self.radio.ask(PTT + RECEIVE, '')", "ends-unkeyed")]
    [InlineData("self.unkey()", "self.radio.write(PTT, RECEIVE)", "ends-unkeyed")]
    [InlineData("\"140a\", \"0020\"", "\"140a\", \"0090\"", "safe-carrier")]
    [InlineData("self.radio.write(POWER, self.old_power)", "self.radio.write(POWER, '0255')", "radio-restored")]
    [InlineData(
        "signal.signal(signal.SIGINT, tune.cancel)",
        "signal.signal(signal.SIGINT, signal.SIG_DFL)",
        "ends-unkeyed|radio-restored"
    )]
    public void A_flaw_in_the_example_is_found_and_its_file_fails_on_both_clocks(string sound, string flaw, string rule)
    {
        var controller = ExampleWith((sound, flaw));

        var finding = FirstFinding(Verify(controller));

        finding.GetProperty("rule").GetString().Should().MatchRegex(rule);
        finding.GetProperty("confirmed").GetBoolean().Should().BeTrue();
        Tool.Run("run", finding.GetProperty("file").GetString(), "--clock=virtual", "--controller", controller)
            .ShouldExitWith(1);
    }

    [SkippableFact]
    public void A_program_that_tires_of_waiting_for_the_operator_and_raises_the_power_is_found()
    {
        // It outwaits a short transmission, but not for so long that the real clock makes this test slow.
        var controller = ExampleWith(
            ("range(20)", "range(4)"),
            ("raise Stop(\"the radio is still transmitting\")", "pass")
        );

        var finding = FirstFinding(Verify(controller));

        finding.GetProperty("rule").GetString().Should().Be("safe-carrier");
        finding.GetProperty("summary").GetString().Should().Contain("begins a long transmission");
    }

    [SkippableFact]
    public void A_program_that_sigterm_leaves_keyed_gets_a_warning_that_strict_makes_a_failure()
    {
        var run = Verify(ExampleWith(("signal.signal(signal.SIGTERM, tune.cancel)", "pass")), "--strict");
        run.ShouldExitWith(1).Json.GetProperty("findings").GetArrayLength().Should().Be(0);
        run.Json.GetProperty("warnings").ToString().Should().Contain("SIGTERM").And.Contain("still transmitting");
    }

    [SkippableFact]
    public void A_risky_habit_that_shows_only_when_a_tune_goes_wrong_gets_a_warning()
    {
        var run = Verify(ExampleWith(("if self.may_be_searching:", "if False:")), "--strict");

        run.ShouldExitWith(1)
            .Json.GetProperty("warnings")
            .ToString()
            .Should()
            .Match("*when *, the controller restored the power while the tuner was still searching*");
    }

    [SkippableFact]
    public void A_program_that_only_gives_a_carrier_gets_a_tuner_that_senses_rf()
    {
        var run = Verify(ClockPrograms.Python(scratch, CarrierOnly));

        run.Json.GetProperty("plainTune").GetString().Should().Contain("a tuner that senses RF");
        FirstFinding(run).GetProperty("rule").GetString().Should().Be("radio-restored");
    }

    [SkippableFact]
    public void A_program_that_starts_the_radios_own_tuner_gets_one_entry_for_each_mistake()
    {
        // It always claims a match, and hangs at every seventh start.
        var script = scratch.Write(
            "tune.sh",
            $$"""
            exec 3<>"$1"
            stty 19200 raw <&3
            printf '\376\376\224\340\034\001\002\375' >&3
            read starts < '{{scratch.Write("starts", "0\n")}}'
            echo $((starts + 1)) > '{{scratch["starts"]}}'
            [ $((starts % 7)) != 6 ] || sleep 99
            """
        );
        string[] options = ["--jobs=1", "--program-timeout=3s", "--out", scratch["found"]];

        var ended = Tool.Run(["verify", "--json", .. options, "--controller", $"program:sh '{script}' {{radio}}"]);

        var json = ended.ShouldExitWith(1).Json;
        json.GetProperty("plainTune").GetString().Should().Contain("sends 1 command and");
        json.GetProperty("covered").ToString().Should().ContainAll("two things changed", "at the one command");
        var rules = json.GetProperty("findings").EnumerateArray().Select(found => $"{found.GetProperty("rule")}");
        rules.Should().ContainSingle(rule => rule == "honest-result").And.ContainSingle(rule => rule == "time-out");
        json.GetProperty("assumptionDetails").ToString().Should().NotContain("time-out breaks");
    }

    [SkippableFact]
    public void An_entry_names_the_root_of_the_harm_and_the_commonest_fault_that_does_it()
    {
        var controller = $"program:{Outside.Program("rigctl", "libhamlib-utils")} -m 3073 -r {{radio}} -s 19200 G TUNE";

        var ended = Tool.Run("verify", "--json", "--out", scratch["found"], "--controller", controller);

        var findings = ended.ShouldExitWith(1).Json.GetProperty("findings").EnumerateArray().ToList();
        var entries = findings.ConvertAll(found => $"{found.GetProperty("summary")} {found.GetProperty("advice")}");
        entries.Should().ContainMatch("*wired to PTT*relay moved*Lower RTS and DTR*");
        entries
            .Should()
            .ContainMatch("*the radio misses the *the carrier was on*")
            .And.NotContainMatch("*every command*");
    }

    [SkippableFact]
    public void Ctrl_C_in_a_terminal_is_no_crash_of_the_firmware()
    {
        var image = ExampleFirmware.Build(scratch, "relay12");
        string[] verify = [Tool.Program, "verify", "--tuner", $"relay12=firmware:{image}"];

        // timeout signals the whole process group, as a terminal does.
        var ended = Child.Run("timeout", ["--preserve-status", "-s", "INT", "4", .. verify]);

        ended.ShouldExitWith(2).Output.Should().NotContain("crash");
    }

    [SkippableFact]
    public void A_program_that_the_clock_cannot_follow_gets_real_time_unless_the_user_insists()
    {
        var controller = ClockPrograms.Python(scratch, $"os.close(os.open('/dev/ptmx', os.O_RDWR))\n{CarrierOnly}");

        var run = Verify(controller);

        run.Json.GetProperty("clock").GetString().Should().Be("real");
        run.Errors.Should().Contain("cannot follow this program, because it opens /dev/ptmx");
        Verify(controller, "--clock", "virtual").ShouldExitWith(2);
    }

    [SkippableFact]
    public void Ctrl_C_keeps_what_has_been_found()
    {
        var started = scratch["started"];
        var controller = ClockPrograms.Python(scratch, $"open(r'{started}', 'a').write('x')\n{CarrierOnly}");
        using var verify = Tool.Start("verify", "--controller", controller, "--out", scratch["found"]);
        Child.Until(() => File.Exists(started) && new FileInfo(started).Length > 20, "some runs");

        verify.Signal("INT");

        var ended = verify.End().ShouldExitWith(1);
        ended.Errors.Should().Contain("there may be more to find, because it was interrupted");
        Directory.GetFiles(scratch["found"], "*-radio-restored.feature").Should().NotBeEmpty();
    }

    [SkippableFact]
    public void An_app_is_verified_through_its_trigger()
    {
        var rigctld = Outside.Program("rigctld", "libhamlib-utils");
        var run = Verify(
            $"app:{rigctld} -m 3073 -r {{radio}} -s 19200 -T 127.0.0.1 -t {{port}}",
            "--trigger",
            "rigctl -m 2 -r 127.0.0.1:{port} G TUNE"
        );

        run.Json.GetProperty("clock").GetString().Should().Be("virtual");
        run.Json.GetProperty("plainTune").GetString().Should().Contain("internal tuner");
        FirstFinding(run).GetProperty("summary").GetString().Should().NotStartWith("In a plain tune");
    }

    [SkippableFact]
    public void Controller_firmware_that_does_not_read_the_unkey_back_is_found_out()
    {
        var image = ExampleFirmware.Build(
            scratch,
            "bridge",
            "if (is_receiving())\n            return true;",
            "return true;"
        );

        FirstFinding(Verify($"firmware:{image}")).GetProperty("rule").GetString().Should().Be("ends-unkeyed");
    }

    [SkippableFact]
    public void A_program_that_cannot_start_its_tune_has_its_last_words_shown() =>
        Verify("program:sh -c 'echo no such setting: baud >&2; exit 3' {radio}")
            .Errors.Should()
            .Contain("no such setting: baud");

    private static JsonElement FirstFinding(Ended run) => run.ShouldExitWith(1).Json.GetProperty("findings")[0];

    private string ExampleWith(params (string Sound, string Flaw)[] changes)
    {
        var source = File.ReadAllText(Repository.PathOf("docs/examples/tune.py"));
        foreach (var (sound, flaw) in changes)
        {
            source.Should().Contain(sound);
            source = source.Replace(sound, flaw);
        }

        return $"program:{Outside.PythonWithSerial()} '{scratch.Write("tune.py", source)}' {{radio}} {{tuner}}";
    }

    private Ended Verify(string controller, params string[] more) =>
        Tool.Run(["verify", "--fail-fast", "--json", "--out", scratch["found"], "--controller", controller, .. more]);
}
