using TunerBench.Firmware.Boards;

namespace TunerBench.SystemTests.Firmware;

public sealed class ArduinoTests : IDisposable
{
    private const string Wait =
        "Given an IC-7300 on 7.1 MHz in FM at 10 W\nWhen 1 s passes\nThen the radio never transmitted";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData("firmware")]
    [InlineData("native")]
    public void The_decoder_passes_with_one_board_file_and_repeats_exactly(string kind)
    {
        string[] subject =
        [
            "--controller",
            Sketches.Build(scratch, kind, "decoder"),
            "--board",
            Sketches.PathOf("decoder", "board.json"),
        ];
        var feature = Sketches.PathOf("decoder", "decoder.feature");
        string[] run = ["run", feature, "--no-skips", "--verbose", .. subject];

        var first = Tool.Run(run).ShouldExitWith(0);

        first.Errors.Should().NotContain("warning");
        Tool.Run(run).Output.Should().Be(first.Output);
        Tool.Run(["run", "builtin:any-controller", "--name", "the radio", .. subject])
            .ShouldExitWith(1)
            .Errors.Should()
            .Contain("never tuned");
        Tool.Run(["run", "builtin:any-controller", "--tags", "not @tune", .. subject])
            .ShouldExitWith(0)
            .LastLine.Should()
            .StartWith("3 passed");
        Tool.Run(["explore", $"{feature}:7", "--seeds", "4", "--out", scratch["found"], .. subject]).ShouldExitWith(0);
    }

    [SkippableFact]
    public void A_decoder_that_ignores_ptt_fails()
    {
        var flawed = Sketches.Build(scratch, "firmware", "decoder", "digitalRead(PTT) == HIGH", "true");

        Tool.Run(
                "run",
                Sketches.PathOf("decoder", "decoder.feature"),
                "--controller",
                flawed,
                "--board",
                Sketches.PathOf("decoder", "board.json")
            )
            .ShouldExitWith(1)
            .Output.Should()
            .ContainAll("FAIL  No relay moves while the radio transmits", "3 passed, 1 failed");
    }

    [SkippableTheory]
    [InlineData("firmware")]
    [InlineData("native")]
    public void A_tuner_with_no_button_runs_under_run_explore_and_survey(string kind)
    {
        string[] subject =
        [
            "--tuner",
            $"{Sketches.PathOf("searcher", "board.json")}={Sketches.Build(scratch, kind, "searcher")}",
        ];
        var feature = Sketches.PathOf("searcher", "searcher.feature");

        Tool.Run(["run", feature, "--no-skips", .. subject]).ShouldExitWith(0).Errors.Should().NotContain("warning");
        Tool.Run(["explore", feature, "--seeds", "3", "--out", scratch["found"], .. subject]).ShouldExitWith(0);
        Tool.Run(["survey", "--loads", "6", "--json", .. subject])
            .ShouldExitWith(0)
            .Json.GetProperty("matched")
            .GetInt32()
            .Should()
            .BeGreaterThan(2);
    }

    [SkippableFact]
    public void What_the_board_does_not_name_is_reported()
    {
        Tool.Run("init", scratch.Folder, "--board").ShouldExitWith(0);

        var ended = Tool.Run(
            "run",
            scratch.Feature(Wait),
            "--controller",
            Sketches.Build(scratch, "firmware", "searcher"),
            "--board",
            scratch["board.json"]
        );

        ended.Errors.Should().ContainAll("the output PB2", "the I2C address 0x20", "SPI", "ADC channel 0");
    }

    [SkippableFact]
    public void A_host_build_that_exits_fails_with_its_last_words()
    {
        const string Sketch = "void setup() { delay(500); fputs(\"no good\", stderr); exit(3); }\nvoid loop() {}";

        FirmwareBench
            .Run(Sketches.BuildText(scratch, "native", Sketch), Wait)
            .Message.Should()
            .Contain("exit code 3, saying \"no good\"");
    }

    [SkippableFact]
    public void A_pic_echoes_a_byte_on_plain_pins()
    {
        // At 500 kHz an instruction takes 8 us, so RB0 follows RB1 well within a bit.
        var source = scratch.Write(
            "echo.asm",
            """
                list p=16f1938
                #include <p16f1938.inc>
                __config _CONFIG1, _FOSC_INTOSC & _WDTE_OFF
                banksel ANSELB
                clrf ANSELB
                banksel TRISB
                bcf TRISB, 0
                banksel PORTB
            copy lsrf PORTB, w
                movwf PORTB
                goto copy
                end
            """
        );
        Child.Run(Outside.Program("gpasm", "gputils"), "-q", source).ShouldExitWith(0);
        var board = scratch.Write(
            "board.json",
            """{"version": 2, "chip": "pic16f1938", "serial": {"console": {"rx": "RB1", "tx": "RB0", "baud": 1200}}}"""
        );
        var feature = scratch.Feature(
            "Given an IC-7300\nWhen the operator types \"CQ 73\\r\" on the controller's console\nThen the "
                + "controller prints \"CQ 73\""
        );

        Tool.Run("run", feature, "--no-skips", "--controller", $"firmware:{scratch["echo.hex"]}", "--board", board)
            .ShouldExitWith(0);
    }

    [SkippableFact]
    public void The_schema_takes_every_board_and_knows_every_member()
    {
        const string Check =
            "import json, sys, jsonschema\nfor board in sys.argv[2:]: "
            + "jsonschema.validate(json.load(open(board)), json.load(open(sys.argv[1])))";
        var python = Outside.PythonWithSerial();
        Outside.Needs(
            Child.Run(python, "-c", "import jsonschema").Code == 0,
            "Debian's python3-jsonschema is not installed"
        );
        Tool.Run("init", scratch.Folder, "--board", "k3ng").ShouldExitWith(0);
        var schema = scratch["board.schema.json"];
        var boards = BoardFile.BuiltIn.Select(name => scratch.Write($"{name}.json", BoardFile.BuiltInText(name)));

        Child
            .Run(
                python,
                ["-c", Check, schema, scratch["board.json"], Sketches.PathOf("decoder", "board.json"), .. boards]
            )
            .ShouldExitWith(0);
        Child
            .Run(python, "-c", Check, schema, scratch.Write("wrong.json", """{"pins": {"buton": "PB0"}}"""))
            .ShouldExitWith(1);

        var members = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(schema))["properties"];
        IEnumerable<string> NamesIn(System.Text.Json.Nodes.JsonNode node) =>
            node.AsObject().Select(member => member.Key);
        NamesIn(members).Should().BeEquivalentTo(BoardFile.Members);
        NamesIn(members["tuner"]["properties"]).Should().BeEquivalentTo(TunerSection.Members);
        NamesIn(members["parts"]["additionalProperties"]["properties"])
            .Should()
            .BeEquivalentTo(PartSection.Types.SelectMany(type => PartSection.MembersOf(type.Type)).Distinct());
    }
}
