namespace TunerBench.Tests.Cli;

public sealed class SurveyTests : IDisposable
{
    private const string FiveByFive = """
        {"version": 2, "basedOn": "atu-100", "pins": {"L6": null, "L7": null, "C6": null, "C7": null},
         "tuner": {"coils": ["0.1 uH", "0.22 uH", "0.45 uH", "1 uH", "2.2 uH"], "capacitors": ["10 pF", "22 pF", "47 pF", "100 pF", "220 pF"]}}
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("atu-100")]
    [InlineData("relay12")]
    [InlineData("ah-4")]
    public void Any_tuner_can_be_surveyed(string tuner)
    {
        var json = Tool.Run("survey", "--tuner", tuner, "--loads", "12", "--json").ShouldExitWith(0).Json;
        json.GetProperty("loads").GetInt32().Should().Be(12);
        json.GetProperty("matched").GetInt32().Should().BeGreaterThan(10);
        json.GetProperty("medianSwr").GetDouble().Should().BeInRange(1, 1.2);
        json.GetProperty("medianSeconds").GetDouble().Should().BeInRange(0.2, 5);
        json.GetProperty("worseThanBypass").GetInt32().Should().Be(0);
        json.GetProperty("worseAfterAnother").GetInt32().Should().Be(0);
        json.GetProperty("bands").GetArrayLength().Should().Be(10);
    }

    [Theory]
    [InlineData("relay L7 is stuck on", "worse-than-bypass")]
    [InlineData("the tuner never finishes", "stall")]
    public void A_bad_case_is_written_as_a_feature_that_fails(string fault, string kind)
    {
        Tool.Run("survey", "--tuner", "atu-100", "--loads", "10", "--given", fault, "--out", scratch["found"])
            .ShouldExitWith(0);
        Tool.Run("run", scratch[$"found/{kind}.feature"]).ShouldExitWith(1).Output.Should().Contain("expected:");
    }

    [Fact]
    public void A_broken_rule_fails_the_survey() =>
        Tool.Run("survey", "--tuner", "atu-100", "--loads", "2", "--given", "the tuner's \"tuning limit\" is 5 W")
            .ShouldExitWith(1)
            .Output.Should()
            .Contain("tune-power");

    [Fact]
    public void The_loads_can_come_from_an_antenna() =>
        Tool.Run("survey", "--tuner", "atu-10", "--loads", "4", "--antenna", "120-j80", "--json")
            .Json.GetProperty("results")
            .EnumerateArray()
            .Should()
            .HaveCount(4)
            .And.OnlyContain(result => result.GetProperty("r").GetDouble() == 120);

    [Fact]
    public void Only_surveys_of_the_same_loads_are_compared()
    {
        string Survey(string name, params string[] options)
        {
            Tool.Run(["survey", "--tuner", "atu-100", "--loads", "20", "--report", scratch[name], .. options])
                .ShouldExitWith(0);
            return scratch[name];
        }

        var (sound, stuck) = (Survey("sound"), Survey("stuck", "--given", "relay C7 is stuck on"));
        Tool.Run("compare", sound, sound).ShouldExitWith(0);
        Tool.Run("compare", sound, stuck).ShouldExitWith(1).Output.Should().MatchRegex("! +matched");
        Tool.Run("compare", sound, Survey("other", "--seed", "1"))
            .ShouldExitWith(2)
            .Errors.Should()
            .Contain("different loads");
        Tool.Run("survey", "--tuner", "atu-1000", "--report", sound).ShouldExitWith(2);
        Tool.Run("compare", sound, stuck).ShouldExitWith(2);
    }

    [Fact]
    public void A_run_that_shares_its_folder_with_a_survey_is_compared_too()
    {
        foreach (var (folder, state) in new[] { ("old", "receiving"), ("new", "transmitting") })
        {
            Tool.Run(
                "run",
                scratch.Feature($"Given an IC-7300\nThen the radio is {state}"),
                "--report",
                scratch[folder]
            );
            File.Copy(
                Repository.PathOf("tests/TunerBench.Tests/Stored/survey-1.json"),
                scratch[$"{folder}/survey.json"]
            );
        }

        Tool.Run("compare", scratch["old"], scratch["new"]).ShouldExitWith(1);
    }

    [Fact]
    public void A_stored_survey_opens_whole()
    {
        var stored = Repository.PathOf("tests/TunerBench.Tests/Stored/survey-1.json");
        TunerBench
            .Reports.Surveys.SurveyFile.Read(stored)
            .Results.Should()
            .HaveCount(3)
            .And.OnlyContain(result => result.AfterOthers != null);
        Tool.Run("compare", stored, stored).ShouldExitWith(0);
    }

    [Fact]
    public void A_five_by_five_variant_needs_no_code()
    {
        var feature = scratch.Feature(
            "Given an IC-7300 on 7.1 MHz\nAnd an ATU-100 tuner\nAnd an antenna of 10 ohms\nWhen the station tunes\nThen the tune succeeds"
        );
        Tool.Run("run", feature).ShouldExitWith(0);
        Tool.Run("run", feature, "--board", scratch.Write("small.json", FiveByFive))
            .ShouldExitWith(1)
            .Output.Should()
            .Contain("no match");
    }

    [Theory]
    [InlineData("\"L6\": null, ", "", "leave \"L6\" out")]
    [InlineData("\"0.1 uH\"", "\"0.1 pF\"", "\"coils\"")]
    [InlineData("\"L7\": null", "\"L7\": null, \"L1\": \"RA2\"", "RA2 is used twice")]
    [InlineData("\"capacitors\"", "\"capacitor\"", "Did you mean 'capacitors'")]
    [InlineData("atu-100", "atu-101", "Did you mean 'atu-100'")]
    public void A_mistake_in_a_tuners_board_is_named(string good, string bad, string said) =>
        Tool.Run("survey", "--tuner", scratch.Write("board.json", FiveByFive.Replace(good, bad)))
            .ShouldExitWith(2)
            .Errors.Should()
            .Contain(said);
}
