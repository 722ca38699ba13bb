using System.Text.RegularExpressions;
using TunerBench.Firmware.Avr;
using TunerBench.Running;
using TunerBench.Stations.Verdicts;
using TunerBench.SystemTests.Support;
using static TunerBench.SystemTests.Firmware.FirmwareBench;

namespace TunerBench.SystemTests.Firmware;

/// <summary>A failure names the function, the line and the calls that led there.</summary>
public sealed class PlaceTests : IDisposable
{
    private const string Recursion =
        "volatile char table[1800];\nAPART void dig(int depth) "
        + "{ volatile char room[64]; room[0] = 1; if (depth) dig(depth - 1); room[1] = table[0]; }\n"
        + "int main(void) { dig(DEPTH); for (;;) {} }";

    private readonly FirmwareBench bench = new();

    public void Dispose() => bench.Dispose();

    [SkippableTheory]
    [InlineData(
        "void (*volatile go)(void) = (void *)0x3000; go();",
        "it called address 0x6000, where there is no code"
    )]
    [InlineData("void (*volatile go)(void) = 0; go();", "it called a null pointer")]
    [InlineData("*(volatile char *)0x7000 = 1;", "it used an address outside its memory")]
    [InlineData("((volatile char *)SP)[1] = 0x30;", "so something has written over the stack")]
    [InlineData("wdt_enable(WDTO_15MS); for (;;) PORTC++;", "its watchdog ran out")]
    [InlineData("TIMSK0 = _BV(TOIE0); TCCR0B = 1; sei(); for (;;) {}", "interrupt vector 16 has no handler")]
    public void A_crash_is_put_down_to_its_instruction(string code, string how)
    {
        var result = RunImage(
            bench.Build($"APART void work(void) {{ {code} PORTB = 0; }}\nint main(void) {{ work(); for (;;) {{}} }}"),
            Wait
        );

        result.Message.Should().Contain("in work at main.c:2").And.Contain(how);
        result.Verdict.Explanation.Should().Contain("called from main at main.c:3");
    }

    [SkippableTheory]
    [InlineData("-gstabs")]
    [InlineData("-gdwarf-2")]
    public void A_stack_that_meets_the_variables_fails_and_one_that_stops_short_is_measured(string format)
    {
        var deep = RunImage(bench.Build(Recursion, "atmega328p", "-DDEPTH=3", format), Wait);
        var shallow = RunImage(bench.Build(Recursion, "atmega328p", "-DDEPTH=2", format), Wait);

        deep.Message.Should().Contain("in dig at main.c:3").And.Contain("the stack ran into the variable \"table\"");
        deep.Verdict.Explanation.Should().Contain("called from dig at main.c:3, 3 times over");
        shallow.ShouldPass().Verdict.Stacks.Single().Use.Words.Should().Be("206 of the 248 bytes that it has room for");
    }

    [SkippableFact]
    public void The_heap_counts_as_data_and_a_task_switch_is_no_overflow()
    {
        const string Heap =
            "APART void big(void) { volatile char room[900]; room[0] = 1; }\nint main(void) "
            + "{ void *volatile all = malloc(1500); big(); for (;;) {} }";
        const string Task =
            "char stack[64];\nint main(void) "
            + "{ asm(\"out __SP_L__, %A0\\nout __SP_H__, %B0\\npush r0\" :: \"r\"(stack + 63)); for (;;) {} }";

        RunImage(bench.Build(Heap), Wait).Message.Should().Contain("ran into the variables or the heap");
        RunImage(bench.Build(Task), Wait).ShouldPass().Verdict.Stacks.Should().BeEmpty();
    }

    [SkippableFact]
    public void A_hex_file_gets_instructions_and_whatever_lies_beside_it()
    {
        var elf = bench.Build(
            Recursion,
            "atmega328p",
            "-DDEPTH=8",
            "-gdwarf-2",
            $"-Wl,-Map={bench.Scratch["main.map"]}"
        );
        var hex = bench.Scratch.Write("hex/main.hex", "");
        Child.Run("avr-objcopy", "-O", "ihex", elf, hex).ShouldExitWith(0);
        var listing = Child.Run("avr-objdump", "-d", "-l", elf).Output;
        string Explained() => RunImage(hex, Wait).Verdict.Explanation;

        Explained().Should().Contain("the stack ran into").And.MatchRegex("> 0x[0-9A-F]{4}  out 0x3D, r28");
        File.Copy(bench.Scratch["main.map"], bench.Scratch["hex/main.map"]);
        Explained().Should().Contain("in dig+0x");
        bench.Scratch.Write("hex/main.lss", listing.Replace(":\tcf 93", ":\t00 00").Replace(":\t0c 94", ":\t00 00"));
        Explained().Should().NotContain("main.c", "that listing is of another build");
        bench.Scratch.Write("hex/main.lss", listing);
        Explained().Should().Contain("in dig at main.c:3");
        File.Copy(elf, bench.Scratch["hex/other name.elf"]);
        Explained().Should().Contain("the variable \"table\"");
    }

    [SkippableFact]
    public void A_hang_names_its_loop_and_not_the_interrupts_that_go_on()
    {
        const string Code = """
            ISR(TIMER0_OVF_vect) { _delay_us(100); }
            APART uint8_t stored(void) { return eeprom_read_byte(0); }
            APART void load(void) {
                while (stored() == 0xFF)
                    PORTC++;
            }
            int main(void) { TIMSK0 = _BV(TOIE0); TCCR0B = 2; sei(); load(); for (;;) {} }
            """;

        var result = RunImage(
            bench.Build(Code),
            $"{Radio}And an AH-4 tuner\nWhen the station tunes\nThen the tune fails"
        );

        result
            .Verdict.Explanation.Should()
            .ContainAll("in a loop in load, from line 5 to 6", "called from main at main.c:8");
    }

    [SkippableFact]
    public async Task A_broken_rule_names_the_call_that_keyed_the_radio_in_the_terminal_the_json_and_the_page()
    {
        var source = File.ReadAllLines(Repository.PathOf("docs/examples/firmware/bridge.c")).ToList();
        var line = source.FindIndex(text => text.Trim() == "exchange(TEXT(0x1C, 0x00, 0x01));") + 1;
        var image = ExampleFirmware.Build(bench.Scratch, "bridge", "may_be_keyed && !unkey()", "false");
        var feature = bench.Scratch.Feature(
            $"{Radio}And an AH-4 tuner\nAnd an antenna of 120-j80 ohms\nWhen the station tunes"
        );
        string[] run = ["run", feature, "--controller", $"firmware:{image}"];

        var printed = Tool.Run([.. run, "--report", bench.Scratch["report"]]).ShouldExitWith(1).Output;
        var places = Tool.Run([.. run, "--json"]).Json.GetProperty("scenarios")[0].GetProperty("places");

        printed
            .Should()
            .ContainAll("keyed the radio with \"FE FE 94 E1 1C 00 01 FD\"", $"called from search at source.c:{line}:");
        places.ToString().Should().Contain($"\"line\":{line}");
        await using var page = await Browser.OpenFileAsync(bench.Scratch["report/index.html"], Viewer.Phone);
        await page.AwaitTextAsync(".listing mark", "UDR0 = value;");
        await page.AwaitTextAsync("main", "stack held at most");
        await page.ShouldBeAccessibleAsync();
    }

    [SkippableFact]
    public void A_pics_listing_gives_the_line_that_moved_a_relay_and_its_variables()
    {
        var image = ExampleFirmware.AssembleTuner(bench.Scratch, "MOST    equ     0xC6", "MOST    equ     0xFF");
        var options = new RoleArguments { Tuner = $"atu-100=firmware:{image}", Prompt = () => { } }.Options();
        const string Steps =
            "Given an IC-7300 on 7.1 MHz in FM at 100 W\nAnd an ATU-100 tuner\nAnd an antenna of 120-j80 "
            + "ohms\nAnd the tuning power is 60 W\n"
            + "When the station tunes\n";
        ScenarioResult Tune(string check) =>
            ScenarioRunner.Run(Bench.Parse(Bench.FeatureText(Steps + check)).Single(), options);

        var listed = Tune("Then the tuner's variable \"side\" is 1");
        File.Delete(bench.Scratch["tuner.lst"]);
        var bare = ScenarioRunner.Run(
            listed.Scenario with
            {
                Steps = [.. listed.Scenario.Steps.SkipLast(1)],
            },
            new RoleArguments { Tuner = $"atu-100=firmware:{image}", Prompt = () => { } }.Options()
        );

        listed.StepsPassed.Should().Be(6);
        listed
            .Verdict.Explanation.Should()
            .MatchRegex(@"switched the relay (\w+) here, at .* s:\n +in apply at tuner.asm:\d+: .*relay ");
        bare.Verdict.Explanation.Should().MatchRegex("> 0x[0-9A-F]{4}  b[sc]f 0x0[CDE], [0-7]");
    }

    [SkippableTheory]
    [InlineData(
        "*(volatile int *)0 = 1;",
        "",
        "the firmware crashed in work at sketch.ino:1: its process ended with signal 11"
    )]
    [InlineData("for (volatile int spin = 0; !spin;) {}", "", "lets no time pass in work at sketch.ino:1")]
    [InlineData(
        "pinMode(3, OUTPUT); digitalWrite(3, HIGH);",
        "",
        "keyed the radio here, at 0.500 s:\n  in work at sketch.ino:1"
    )]
    [InlineData(
        "char *volatile four = new char[4]; four[4] = 1;",
        "-fsanitize=address",
        "heap-buffer-overflow on address*allocated by*SUMMARY"
    )]
    public void A_host_build_says_where_too(string code, string option, string said)
    {
        var sketch = $"void work() {{ {code} }}\nvoid setup() {{ delay(500); work(); }}\nvoid loop() {{}}";
        var build = Sketches.BuildText(bench.Scratch, "native", sketch, option is "" ? [] : [option]);

        var result = Run(build, Wait, bench.Board("esp32", "\"pins\": { \"key radio\": \"GPIO3\" }"));

        result.Outcome.Should().Be(Outcome.Failed, result.Message);
        result.Verdict.Explanation.Should().Match($"*{said}*");
    }

    [SkippableFact]
    public void A_step_reads_a_variable_of_any_size_or_says_why_not()
    {
        var image = bench.Build(
            "volatile int8_t small = -3; volatile uint32_t large = 7100000; volatile float swr = 1.52; volatile "
                + "char text[20];\n"
                + "int main(void) { static volatile uint8_t state; _delay_ms(500); state = 2; for (;;) {} }"
        );
        ScenarioResult Check(string words) => RunImage(image, $"{Radio}Then the controller's variable {words}");

        new[] { "\"small\" is -3", "\"small\" is 0xFD", "\"large\" is 7100000", "\"swr\" is 1.5", "\"state\" is 2" }
            .Should()
            .AllSatisfy(words => Check($"{words} within 1 s").ShouldPass());
        Check("\"state\" is 2").Message.Should().Match("*state to be 2*0*");
        Check("\"swr\" is 1.50 within 1 s").Message.Should().Contain("1.52");
        Check("\"stat\" is 2").Message.Should().Contain("Did you mean \"state\"?");
        Check("\"text\" is 0").Outcome.Should().Be(Outcome.BadInput);
    }

    [SkippableFact]
    public void Every_opcode_is_read_as_avr_objdump_reads_it()
    {
        var words = Enumerable
            .Range(0, 0x10000)
            .SelectMany(word => new[] { (byte)word, (byte)(word >> 8), (byte)0, (byte)0 })
            .ToArray();
        File.WriteAllBytes(bench.Scratch["all.bin"], words);
        var code = new AvrInstructions(words);
        var theirs = Child
            .Run(
                Outside.Program("avr-objdump", "gcc-avr"),
                "-D",
                "-z",
                "-b",
                "binary",
                "-m",
                "avr6",
                bench.Scratch["all.bin"]
            )
            .Output;
        static string Plain(string text) =>
            Regex.Replace(text.ToLowerInvariant().Replace('\t', ' ').Trim(), "0x0*([0-9a-f]+)", hex =>
                $"{Convert.ToInt32(hex.Groups[1].Value, 16)}"
            );

        var differing =
            from line in Regex.Matches(theirs, @"(?m)^ *([0-9a-f]+):\t[0-9a-f ]+\t([^;\n]+)")
            let address = Convert.ToInt32(line.Groups[1].Value, 16)
            let expected = Plain(line.Groups[2].Value)
            let isRelative = expected.Contains(" .")
            where !Regex.IsMatch(expected, "^(des|xch|la[sct]|spm z)")
            where
                isRelative
                    ? !code.TextAt(address).StartsWith(expected.Split(' ')[0] + " ", StringComparison.Ordinal)
                    : Plain(code.TextAt(address)) != expected
            select $"{code.TextAt(address)} for {expected}";

        theirs.Should().Contain("rcall");
        differing.Take(10).Should().BeEmpty();
    }

    private static ScenarioResult RunImage(string image, string steps) => Run($"firmware:{image}", steps);
}
