using TunerBench.Running;
using TunerBench.Running.Features;
using TunerBench.Stations.Ports;
using TunerBench.Steps.Matching;

namespace TunerBench.Tests.Cli;

public sealed class DailyUseTests : IDisposable
{
    private const string ThreeScenarios = """
        Feature: Three
          Scenario: Good
            Given an IC-7300
          Scenario: Bad
            Given an IC-7300 on 7.2 MHz
            Then the radio is on 7.1 MHz
          Scenario: Last
            Given an IC-7300
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Json_is_all_that_is_printed()
    {
        var run = Tool.Run("run", scratch.Write("three.feature", ThreeScenarios), "--json").ShouldExitWith(1).Json;
        run.GetProperty("passed").GetInt32().Should().Be(2);
        var bad = run.GetProperty("scenarios")[1];
        $"{bad.GetProperty("outcome")}: {bad.GetProperty("step")}".Should().Be("failed: the radio is on 7.1 MHz");
    }

    [Fact]
    public void Failing_fast_says_what_was_not_run() =>
        Tool.Run("run", scratch.Write("three.feature", ThreeScenarios), "--fail-fast")
            .ShouldExitWith(1)
            .LastLine.Should()
            .Be("1 passed, 1 failed, 1 not run");

    [SkippableFact]
    public void A_watch_outlives_a_mistake_and_gives_the_last_verdict()
    {
        Outside.NeedsUnix();
        scratch.Write("three.feature", ThreeScenarios);
        using var watch = Tool.Start("run", scratch.Folder, "--watch", "--report", scratch["report"]);
        watch.AwaitLine("2 passed, 1 failed");
        scratch.Write("three.feature", "Nonsense");
        Child.Until(() => watch.Errors.Contains("does not expect"), "the complaint");
        scratch.Write("three.feature", ThreeScenarios.Replace("7.2", "7.1"));
        Child.Until(() => watch.Errors.Split("Watching").Length == 4, "the third run");
        watch.Signal("INT");
        watch.End().ShouldExitWith(0).LastLine.Should().Be("3 passed, 0 failed");
    }

    [Theory]
    [InlineData("firmware:{0}")]
    [InlineData("atu-100=firmware:{0}")]
    [InlineData("program:python3 \"{0}\" {{radio}}")]
    public void A_watch_sees_the_files_that_options_name(string value)
    {
        var file = scratch.Write("subject", "");
        var watch = new FileWatch([], [string.Format(CultureInfo.InvariantCulture, value, file)]);
        watch.Look();
        File.SetLastWriteTimeUtc(file, DateTime.UnixEpoch);
        using var patience = new CancellationTokenSource(Child.Patience);
        watch.AwaitChange(patience.Token).Should().BeTrue();
    }

    [Fact]
    public void A_watch_never_keys_a_real_radio() =>
        Tool.Run("run", "--watch", "--allow-transmit").ShouldExitWith(2).Errors.Should().Contain("would key the radio");

    [Fact]
    public void A_project_file_is_read_only_when_named_and_yields_to_the_command_line()
    {
        scratch.Feature("Given the usual radio on 144.3 MHz", "features/vhf.feature");
        var project = scratch.Write("tunerbench.json", """{ "version": 1, "Radio": "ic-705", "paths": "features" }""");
        Tool.Run("run", "--project", project).ShouldExitWith(0).LastLine.Should().Be("1 passed, 0 failed");
        Tool.Run("run", "--project", project, "--radio", "ic-7300").ShouldExitWith(2);
        using var unnamed = new Child(Tool.Program, ["run", "features"], scratch.Folder);
        unnamed.End().ShouldExitWith(2);
    }

    [Fact]
    public void Both_halves_of_a_projects_tuner_start_from_its_folder()
    {
        scratch.Write("sub/my.json", TunerBench.Firmware.Boards.BoardFile.BuiltInText("atu-100"));
        var project = scratch.Write("sub/p.json", """{ "tuner": "my.json=firmware:none.hex" }""");
        Tool.Run("run", "--project", project).ShouldExitWith(2).Errors.Should().Contain(scratch["sub/none.hex"]);
    }

    [Fact]
    public void A_project_file_of_version_1_opens() =>
        Tool.Run("run", "--project", Repository.PathOf("tests/TunerBench.Tests/Stored/project-1.json"))
            .ShouldExitWith(0)
            .LastLine.Should()
            .Be("1 passed, 0 failed");

    [Theory]
    [InlineData("""{ "controler": "drivers" }""", "Did you mean 'controller'")]
    [InlineData("""{ "allow-transmit": true }""", "Unknown member 'allow-transmit'")]
    [InlineData("""{ "version": 2 }""", "project version")]
    [InlineData("""{ "controller": "firmware:build/none.hex" }""", "tuner bench ")]
    [InlineData("{", "damaged")]
    public void A_bad_project_file_is_explained(string text, string cause) =>
        Tool.Run("run", "--project", scratch.Write("p.json", text)).ShouldExitWith(2).Errors.Should().Contain(cause);

    [Fact]
    public void Help_is_a_command_too()
    {
        Tool.Run("help").ShouldExitWith(0).Output.Should().Contain("explore");
        Tool.Run("help", "check").ShouldExitWith(0).Output.Should().Contain("--max-key-down");
        Tool.Run("help", "chek").ShouldExitWith(2).Errors.Should().Contain("Did you mean 'check'");
    }

    [Fact]
    public void Each_listed_pattern_matches_its_example()
    {
        var steps = Tool.Run("steps", "--json").ShouldExitWith(0).Json.EnumerateArray().ToList();
        steps.Should().HaveCount(Vocabulary.All.Count);
        steps.ForEach(step => $"{step.GetProperty("example")}".Should().MatchRegex($"{step.GetProperty("pattern")}"));
    }

    [Fact]
    public void A_snippet_stops_at_each_value() =>
        Tool.Run("steps", "--snippets")
            .Json.GetProperty("an IC-7300 on 14.074 MHz in USB at 100 W")
            .GetProperty("body")
            .GetString()
            .Should()
            .Be("an ${1:IC-7300} on ${2:14.074} MHz in USB at ${3:100} W");

    [SkippableTheory]
    [InlineData("ex", "explore")]
    [InlineData("run --fail", "--fail-fast")]
    [InlineData("serve --radio ic-97", "ic-9700")]
    [InlineData("run features/", "")]
    public void Bash_completes(string typed, string offered)
    {
        var script = $$"""
            tunerbench() { "$0" "$@"; }
            source <(tunerbench completion bash)
            COMP_WORDS=(tunerbench {{typed}}); COMP_CWORD={{typed.Split(' ').Length}}
            _tunerbench; echo "${COMPREPLY[*]}"
            """;
        Child.Run(Outside.Program("bash", "bash"), "-c", script, Tool.Program).LastLine.Should().Be(offered);
    }

    [Theory]
    [InlineData(@"@bug\(12\)", true)]
    [InlineData(@"(@bug\(12\)) and @a\\b", true)]
    [InlineData(@"not @bug\(12\) or @two\ words", false)]
    [InlineData(" ", true)]
    public void Tags_may_have_escapes(string expression, bool matches) =>
        TagExpression.Parse(expression)(["@bug(12)", @"@a\b"]).Should().Be(matches);

    [Theory]
    [InlineData(@"@a\b")]
    [InlineData(@"@a\")]
    public void Other_escapes_are_refused(string expression) =>
        FluentActions.Invoking(() => TagExpression.Parse(expression)).Should().Throw<InputException>();

    [Theory]
    [InlineData("Background:\n{steps}Scenario Outline: O\n* <a> s pass\nExamples:\n|a|\n{rows}")]
    [InlineData("Scenario Outline: O\n{steps}Examples:\n|a|\n{rows}")]
    [InlineData("Rule: R\nBackground:\n{steps}{scenarios}")]
    [InlineData("Scenario Outline: O\n* {uses}\nExamples:\n|a|\n|{long}|")]
    public void What_multiplies_out_too_far_is_refused(string shape)
    {
        static string Many(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

        var text = $"Feature: F\n{shape}"
            .Replace("{steps}", Many("* 1 s pass\n", 3000))
            .Replace("{rows}", Many("|1|\n", 3000))
            .Replace("{scenarios}", Many("Scenario: S\n* 1 s pass\n", 3000))
            .Replace("{uses}", Many("<a>", 6000))
            .Replace("{long}", Many("x", 19_000));
        FluentActions
            .Invoking(() => Bench.Parse(text))
            .Should()
            .Throw<InputException>()
            .WithMessage("*multiplied out*");
    }

    [Theory]
    [InlineData("05 04", "69 06")]
    [InlineData("05 05|05 04", "69 05")]
    [InlineData("05 07", "69 09")]
    [InlineData("05 0B|05 0A", "69 0B")]
    [InlineData("05 00", "69 01")]
    [InlineData("05 0D", "69 0E")]
    [InlineData("05 10", "69 0E")]
    [InlineData("01 00 00 00 00", "65 00 00 25 80")]
    [InlineData("0A 7F|06", "6A 60")]
    [InlineData("00", "64 54 75 6E 65 72 42 65 6E 63 68")]
    public void Rfc_2217_queries_get_the_state(string requests, string lastAnswer)
    {
        byte[] sent = [];
        var server = new Rfc2217Server(bytes => sent = bytes, new(), 9600);
        Array.ForEach(requests.Split('|'), request => server.Decode(Hex.Parse($"FF FA 2C {request} FF F0")));
        Hex.Format(sent).Should().Be($"FF FA 2C {lastAnswer} FF F0");
    }
}
