using System.Text.Json;

namespace TunerBench.Tests.Cli;

/// <summary>On subjects that need no other program. The system tests have programs and firmware.</summary>
public sealed class VerifyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void With_no_subject_it_passes_our_drivers_and_says_what_it_covered()
    {
        var json = Tool.Run("verify", "--tuner", "none", "--json").ShouldExitWith(0).Json;

        json.GetProperty("clock").GetString().Should().Be("virtual");
        json.GetProperty("findings").GetArrayLength().Should().Be(0);
        json.GetProperty("runs").GetInt32().Should().BeGreaterThan(1000);
        json.GetProperty("plainTune").GetString().Should().Contain("internal tuner");
        Texts(json, "unexercisedRules").Should().Contain("no-rf-during-recall").And.NotContain("ends-unkeyed");
        Texts(json, "notTunedWith").Should().Contain("a load at SWR 8").And.NotContain("no antenna");
        Texts(json, "covered").Should().Contain(stage => stage.Contains("Ctrl-C"));
        Texts(json, "covered").Should().Contain(stage => stage.Contains("the operator's use of the VFOs in split"));
    }

    [Fact]
    public void Each_finding_has_a_file_that_fails_and_the_worst_comes_first()
    {
        string[] subject = ["--controller", "bridge-2011"];
        var json = Tool.Run(["verify", "--json", "--out", scratch["found"], "--report", scratch["report"], .. subject])
            .ShouldExitWith(1)
            .Json;

        var findings = json.GetProperty("findings").EnumerateArray().ToList();
        findings.Select(finding => finding.GetProperty("harm").GetString()).Should().BeInAscendingOrder();
        findings.Select(finding => finding.GetProperty("rule").GetString()).Should().Contain("ends-unkeyed");
        findings
            .Should()
            .HaveCountLessThan(25)
            .And.OnlyContain(finding => finding.GetProperty("confirmed").GetBoolean());
        Tool.Run(["run", scratch["found"], .. subject]).LastLine.Should().Be($"0 passed, {findings.Count} failed");
        Directory.GetFiles(scratch["report/traces"]).Should().HaveCount(findings.Count + 1);
    }

    [Fact]
    public void It_removes_its_own_old_files_and_no_others()
    {
        var old = scratch.Write("found/09-crash.feature", "# Found by 'tunerbench verify'.\nFeature: Old\n");
        var own = scratch.Write("found/mine.feature", "Feature: Mine\n");

        Tool.Run("verify", "--tuner", "atu-10", "--out", scratch["found"]).ShouldExitWith(0);

        File.Exists(old).Should().BeFalse();
        File.Exists(own).Should().BeTrue();
    }

    [Fact]
    public void It_names_a_guess_that_the_verdict_rests_on()
    {
        var json = Tool.Run("verify", "--tuner", "picatu500", "--json").ShouldExitWith(0).Json;

        Texts(json, "assumptions").Should().Equal("tuning limit");
    }

    [Fact]
    public void A_feature_file_adds_its_station()
    {
        var feature = scratch.Feature(
            "Given an IC-7300 on 7.1 MHz in USB at 100 W\nAnd an AH-4 tuner\nAnd an antenna of 400 ohms\n"
                + "And the tuner's \"switching limit\" is 2 W\nWhen the station tunes"
        );

        var run = Tool.Run("verify", feature, "--tuner", "none", "--fail-fast", "--out", scratch["found"]);

        run.ShouldExitWith(1).Output.Should().Contain("DANGER").And.Contain("no-hot-switching");
        run.Output.Should().Contain("Because of --fail-fast, it stopped early.");
    }

    [Fact]
    public void A_subject_that_gives_no_carrier_gets_no_verdict() =>
        Tool.Run("verify", "--given", "the radio misses every command")
            .ShouldExitWith(2)
            .Errors.Should()
            .Contain("there is no verdict, because the subject gave no carrier");

    [Fact]
    public void A_subject_that_never_finds_a_match_gets_no_verdict() =>
        Tool.Run("verify", "--fail-fast", "--given", "the tuner never finishes")
            .ShouldExitWith(2)
            .Errors.Should()
            .Contain("every tune failed");

    [Fact]
    public void A_radio_with_no_hf_is_refused_with_the_reason() =>
        Tool.Run("verify", "--radio", "ic-9700").ShouldExitWith(2).Errors.Should().Contain("tunes on the HF bands");

    [Fact]
    public void A_real_radio_is_refused() =>
        Tool.Run("verify", "--radio", $"ic-7300={scratch["port"]}").ShouldExitWith(2);

    [Theory]
    [InlineData("second", "Passed")]
    [InlineData("90th", "Skipped")]
    public void A_step_can_wait_for_a_command_of_a_tune(string which, string outcome) =>
        Bench
            .Run(
                $"""
                Given an IC-7300 on 7.1 MHz in USB at 100 W
                And a mAT-1500Pro tuner
                When the station starts tuning
                And the controller has sent the {which} command "1C 00"
                Then the radio is receiving
                """
            )
            .Outcome.ToString()
            .Should()
            .Be(outcome);

    private static IEnumerable<string> Texts(JsonElement json, string member) =>
        json.GetProperty(member).EnumerateArray().Select(item => item.GetString());
}
