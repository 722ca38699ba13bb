using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Shipping;

/// <summary>They run alone. Wine needs much of a core, and a late bench misses a pulse on a modem line.</summary>
[CollectionDefinition(nameof(WindowsTests), DisableParallelization = true)]
[Collection(nameof(WindowsTests))]
[Trait(RealTime.Trait, RealTime.Value)]
public sealed class WindowsTests(Wine wine) : IClassFixture<Wine>, IDisposable
{
    private const string Station = "Given an IC-7300 on 7.1 MHz in USB at 100 W\nAnd an antenna of 120-j80 ohms\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void The_built_in_suite_passes_and_is_reported()
    {
        wine.Run("run", "--report", scratch["report"]).ShouldExitWith(0).LastLine.Should().Be(Tool.Run("run").LastLine);
        File.ReadAllText(scratch["report/junit.xml"]).Should().Contain("failures=\"0\"");
    }

    [SkippableFact]
    public void A_pic_image_runs()
    {
        var image = ExampleFirmware.AssembleTuner(scratch);
        var feature = scratch.Feature(
            Station + "And an ATU-100 tuner\nWhen the station tunes\nThen the SWR is below 2"
        );
        wine.Run("run", feature, "--no-skips", "--tuner", $"atu-100=firmware:{image}").ShouldExitWith(0);
    }

    [SkippableFact]
    public void The_pairs_are_found_in_the_registry() =>
        wine.Run("doctor").Output.Should().MatchRegex("ok +com0com .*COM10.*COM11.*COM12.*COM13");

    [SkippableTheory]
    [InlineData("mAT-1500Pro", "120-j80", "succeeds", "< tuner")]
    [InlineData("relay12", "120-j80", "succeeds", "< tuner")]
    [InlineData("AH-4", "120-j80", "succeeds", "START and KEY cross the port pair")]
    [InlineData("AH-4", "0", "fails with \"failure pulse\"", "START and KEY cross the port pair")]
    public void A_tune_crosses_the_com_ports(string tuner, string ohms, string ending, string shown)
    {
        var feature = scratch.Feature(
            $"{Station}And a {tuner} tuner\nAnd an antenna of {ohms}\nWhen the station tunes\nThen the tune {ending}"
        );
        wine.Run("run", feature, "--wire", "serial", "--verbose").ShouldExitWith(0).Output.Should().Contain(shown);
    }

    [SkippableTheory]
    [InlineData("mat-1500pro", "120-j80", 0, "\"succeeded\":true")]
    [InlineData("mfj-998", "120-j80", 0, "\"succeeded\":true")]
    [InlineData("ah-4", "0", 1, "failure pulse")]
    public void Tune_drives_what_serve_offers(string tuner, string antenna, int code, string said)
    {
        using var serve = wine.Start(
            "serve",
            "--radio",
            "ic-7300=COM11",
            "--tuner",
            $"{tuner}=COM13",
            "--antenna",
            antenna
        );
        serve.AwaitLine("ready");
        var tune = wine.Run("tune", "--radio", "ic-7300=COM10", "--tuner", $"{tuner}=COM12", "--json");
        tune.ShouldExitWith(code).Output.Should().Contain(said);
        serve.Signal("INT");
        serve.End().ShouldExitWith(0).Output.Should().NotContain("broken");
    }
}
