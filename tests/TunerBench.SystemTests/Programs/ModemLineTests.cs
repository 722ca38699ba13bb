using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Programs;

[Trait(RealTime.Trait, RealTime.Value)]
public sealed class ModemLineTests : IDisposable
{
    private const string Handshake = """
        import serial, sys, time
        radio = serial.Serial(sys.argv[1], 19200)
        tuner = serial.Serial(None)
        tuner.port, tuner.rts = sys.argv[2], False
        tuner.open()
        def send(body):
            radio.write(bytes.fromhex(f"FEFE94E0{body}FD"))
            time.sleep(0.03)
        def await_key(level):
            while tuner.cts != level:
                time.sleep(0.002)
        tuner.rts = True
        await_key(True)
        send("1C0001")
        time.sleep(0.2)
        tuner.rts = False
        await_key(False)
        send("1C0000")
        """;

    private const string Ah4Tune = """
        Given an IC-7300 on 7.1 MHz in FM at 10 W
        And an AH-4 tuner
        And an antenna of 300 ohms
        When the station tunes
        Then the tune succeeds
        And the SWR is below 1.5
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData("{tuner}")]
    [InlineData("{tuner-device}")]
    public void A_program_that_knows_only_device_paths_works_start_and_key(string port) =>
        Tool.Run(
                "run",
                scratch.Feature(Ah4Tune),
                "--controller",
                $"program:{Outside.PythonWithSerial()} '{scratch.Write("ah4.py", Handshake)}' {{radio}} {port}"
            )
            .ShouldExitWith(0);

    [SkippableFact]
    public void Launch_lets_hamlib_key_by_rts_and_closing_the_port_unkeys()
    {
        var rigctl = Outside.Program("rigctl", "libhamlib-utils");
        using var serve = Tool.Serve(scratch, "--radio", "ic-7300", "--given", "RTS is wired to PTT", "--verbose");

        var printed = Launch(
            rigctl,
            "-m",
            "3073",
            "-r",
            scratch["radio"],
            "--serial-speed",
            "19200",
            "-P",
            "RTS",
            "T",
            "1",
            "t"
        );

        printed.ShouldExitWith(0).Output.Should().Be("1\n");
        Child.Until(() => serve.Output.Split("PTT asserted").Length >= 3, "keying, after the blip as the port opens");
        Child.Until(
            () => serve.Output.Split("PTT released").Length == serve.Output.Split("PTT asserted").Length,
            "the unkey"
        );
    }

    [SkippableFact]
    public void Launch_passes_the_exit_code_on_and_needs_a_bench()
    {
        Outside.NeedsUnix();
        Launch("true").ShouldExitWith(2).Errors.Should().Contain("No pty is being served");
        using var serve = Tool.Serve(scratch, "--radio", "ic-7300");

        Launch("sh", "-c", "exit 7").ShouldExitWith(7);
    }

    [SkippableFact]
    public void With_no_compiler_launch_points_to_rfc_2217()
    {
        Outside.NeedsUnix();
        using var launch = new Child(
            Tool.Program,
            ["launch", "--dir", scratch.Folder, "--", "true"],
            environment: new Dictionary<string, string> { ["CC"] = "no-such-compiler" }
        );

        launch.End().ShouldExitWith(2).Errors.Should().ContainAll("no C compiler", "rfc2217://");
    }

    [SkippableTheory]
    [InlineData(true, 0, "cross the port pair")]
    [InlineData(false, 0, "stay in memory")]
    // A pair that stalls on an edge must not make the tuner look dead.
    [InlineData(true, 2, "cross the port pair")]
    public void The_serial_wire_carries_start_and_key_where_the_pair_does(bool hasLines, int stallSeconds, string note)
    {
        using var pair = new NullModem(hasLines, TimeSpan.FromSeconds(stallSeconds));

        Tool.Run("run", scratch.Feature(Ah4Tune), "--wire", "serial", "--tuner-pair", pair.Names, "--verbose")
            .ShouldExitWith(0)
            .Output.Should()
            .Contain($"START and KEY {note}");
    }

    private Ended Launch(params string[] words) => Tool.Run(["launch", "--dir", scratch.Folder, "--", .. words]);
}
