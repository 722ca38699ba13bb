using TunerBench.SystemTests.Support;
using static TunerBench.SystemTests.Firmware.FirmwareBench;

namespace TunerBench.SystemTests.Firmware;

/// <summary>The debugger, the waveforms and the coverage, each read by the outside program that it is for.</summary>
public sealed class InstrumentTests : IDisposable
{
    private const string Tunes =
        Radio + "And an AH-4 tuner\nAnd an antenna of 120-j80 ohms\nWhen the station tunes\nThen the tune succeeds";

    private const string Counter = """
        volatile int count;
        void bump() { count = count + 1; }
        void never() {
          count = -1;
        }
        void setup() { delay(100); bump(); bump(); if (count > 5) never(); }
        void loop() { delay(10); }
        """;

    private readonly FirmwareBench bench = new();

    private Scratch Scratch => bench.Scratch;

    public void Dispose() => bench.Dispose();

    [SkippableFact]
    public void Avr_gdb_breaks_steps_and_watches_in_mid_tune_and_the_trace_stays_the_same()
    {
        var image = ExampleFirmware.Build(Scratch, "bridge");
        string[] run = ["run", Scratch.Feature(Tunes), "--verbose", "--controller", $"firmware:{image}"];

        var (tool, gdb) = Debug(
            run,
            Outside.Program("avr-gdb", "gdb-avr"),
            image,
            [
                "tbreak main",
                "continue",
                "watch may_be_keyed",
                "continue",
                "delete",
                "break send_command",
                "continue",
                "shell sleep 1",
                "print/x radio",
                "bt",
                "stepi",
                "next",
                "delete",
                "continue",
            ]
        );

        gdb.Should().ContainAll("New value = true", "Breakpoint 3, ", "= 0x94", "search ()", "exited normally");
        tool.ShouldExitWith(0).Output.Should().Be(Tool.Run(run).Output);
    }

    [SkippableFact]
    public void What_the_debugger_changes_counts_and_a_crash_stops_in_it()
    {
        var image = bench.Build(
            "volatile char wild;\nAPART void look(void) { if (wild) *(volatile char *)0x7000 = 1; }\nint "
                + "main(void) { for (;;) look(); }"
        );

        var (tool, gdb) = Debug(
            ["run", Scratch.Feature(Wait), "--controller", $"firmware:{image}"],
            Outside.Program("avr-gdb", "gdb-avr"),
            image,
            ["break look", "continue", "set var wild = 1", "delete", "continue", "detach"]
        );

        gdb.Should().ContainAll("SIGSEGV", "outside its memory");
        tool.ShouldExitWith(1);
    }

    [SkippableFact]
    public void Gdb_debugs_a_host_build()
    {
        Outside.Program("gdbserver", "gdbserver");
        var build = Sketches.BuildText(Scratch, "native", Counter);
        var steps = $"{Radio}Then the controller's variable \"count\" is 4 within 1 s";

        var (tool, gdb) = Debug(
            ["run", Scratch.Feature(steps), "--no-skips", "--controller", build],
            Outside.Program("gdb", "gdb"),
            Scratch["native"],
            ["break bump", "continue", "continue", "print count", "set var count = 3", "delete", "continue"]
        );

        gdb.Should().Contain("$1 = 1");
        tool.ShouldExitWith(0);
    }

    [SkippableTheory]
    [InlineData("firmware")]
    [InlineData("native")]
    public void Coverage_adds_up_over_a_suite_and_lcov_reads_it(string kind)
    {
        var controller =
            kind == "native"
                ? Sketches.BuildText(Scratch, kind, $"\n{Counter}", "--coverage")
                : $"firmware:{bench.Build($"{Counter.Replace("delay(", "_delay_ms(")}\nint main(void) {{ setup(); for (;;) loop(); }}", "atmega328p", "-Og")}";
        var feature = Scratch.Feature($"{Wait}\nScenario: Again\n{Wait}");

        Tool.Run("run", feature, "--controller", controller, "--coverage", Scratch["lcov.info"]).ShouldExitWith(0);

        File.ReadAllLines(Scratch["lcov.info"])
            .Should()
            .Contain(["DA:3,4", "DA:5,0", "FNDA:4,bump", "FNDA:0,never", "BRH:1"]);
        Child.Run(Outside.Program("genhtml", "lcov"), Scratch["lcov.info"], "-o", Scratch["html"]).ShouldExitWith(0);
    }

    [SkippableFact]
    public void The_waveforms_are_read_by_sigrok_and_by_gtkwave()
    {
        var image = ExampleFirmware.AssembleTuner(Scratch);
        var feature = Scratch.Feature(Tunes.Replace("AH-4", "ATU-100"));
        string[] run = ["run", feature, "--tuner", $"atu-100=firmware:{image}", "--report", Scratch["report"]];
        var dump = Scratch["report/traces/00001-test.vcd"];

        Tool.Run([.. run, "--vcd"]).ShouldExitWith(0);

        Child.Run(Outside.Program("vcd2fst", "gtkwave"), dump, Scratch["all.fst"]).ShouldExitWith(0);
        Child
            .Run("fst2vcd", Scratch["all.fst"])
            .Output.Should()
            .ContainAll("L1_RB3", "relay_C1", "ADC_forward_volts", "power_watts", "\nr10 ");
        string[] sigrok = ["-I", "vcd", "-i", dump, "-P", "i2c:scl=RB6:sda=RB7", "-A", "i2c=address-write"];
        Child
            .Run(Outside.Program("sigrok-cli", "sigrok-cli"), sigrok)
            .ShouldExitWith(0)
            .Output.Should()
            .Contain("Address write: 27");
        Tool.Run(run).ShouldExitWith(0);
        File.Exists(dump).Should().BeFalse("it belongs to the run before");
    }

    [SkippableTheory]
    [InlineData("--vcd", "needs --report")]
    [InlineData("--gdb 3333", "needs firmware")]
    [InlineData("--coverage lcov.info", "needs firmware")]
    public void An_instrument_with_nothing_to_work_on_is_refused(string options, string said) =>
        Tool.Run(["run", Scratch.Feature(Wait), .. options.Split(' ')]).ShouldExitWith(2).Errors.Should().Contain(said);

    private static (Ended Tool, string Gdb) Debug(string[] run, string debugger, string image, string[] commands)
    {
        var port = Loopback.FreePort();
        using var tool = Tool.Start([.. run, "--gdb", $"{port}"]);
        Child.Until(() => tool.Errors.Length > 0, "the bench to wait");
        tool.Errors.Should().Contain("Waiting for a debugger");
        var script = commands.Prepend($"target remote 127.0.0.1:{port}").Prepend("set sysroot /");
        var gdb = Child.Run(
            debugger,
            ["-batch", "-nx", image, .. script.SelectMany(command => new[] { "-ex", command })]
        );
        return (tool.End(), gdb.Output + gdb.Errors);
    }
}
