using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Firmware;

/// <summary>The manual's tuner firmware, and flawed builds of it, on the ATU-100's board.</summary>
public sealed class PicTunerTests : IDisposable
{
    private const string Station =
        "Given an IC-7300 on 7.1 MHz in FM at 100 W\nAnd an ATU-100 tuner\nAnd an antenna of 120-j80 ohms\n";
    private const string Tunes = "When the station tunes\nThen the tune succeeds";
    private const string Fails = "When the station tunes\nThen the tune fails";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void It_passes_what_owners_ask_for() =>
        Tool.Run("run", "builtin:atu-100", "--tuner", Build())
            .ShouldExitWith(0)
            .Output.Should()
            .Contain("skip  No relay switches 100 W in automatic mode")
            .And.Contain("13 passed, 0 failed, 1 skipped");

    [SkippableFact]
    public void A_pin_can_hold_the_amplifier_off_during_the_search()
    {
        const string Steps = "And an amplifier with a gain of 13 dB\n" + Tunes + "\nAnd no relay moved above 10 W";
        var board = scratch.Write(
            "board.json",
            """{ "version": 3, "basedOn": "atu-100", "pins": { "carrier request": null, "amplifier off": "RA7" } }"""
        );

        Run(Build(), Steps, "--board", board).ShouldExitWith(0);
        Run(Build(), Steps).ShouldExitWith(1);
    }

    [SkippableFact]
    public void Its_display_and_its_eeprom_can_be_set_and_read()
    {
        const string Steps =
            "And the tuner's EEPROM cell FE is 05\nAnd the tuner has booted\nThen the relays are at L 5 and C 0\n"
            + "And the tuner's display contains \"Hold TUNE\"\nWhen the station tunes\nThen the tuner's EEPROM "
            + "cell FD is 01";
        Run(Build(), Steps).ShouldExitWith(0);
        Run(Build(), Steps + "\nAnd the tuner's EEPROM cell FE is 05")
            .ShouldExitWith(1)
            .Output.Should()
            .Contain("05 in cell FE");
    }

    [SkippableTheory]
    [InlineData("        call    tune\n", "        call    tune\n        goto    $\n", "watchdog")]
    [InlineData("        call    tune\n", "hang    clrwdt\n        goto    hang\n", "stopped measuring")]
    [InlineData("        call    tune\n", "again   call    tune\n        goto    again\n", "still searching")]
    [InlineData("        btfsc   PORTB, 0\n", "", "never reacted")]
    public void Dying_is_not_a_failed_tune(string good, string broken, string said) =>
        Run(Build(good, broken), Fails).ShouldExitWith(1).Output.Should().Contain(said);

    [SkippableFact]
    public void A_build_that_switches_at_any_power_breaks_a_rule() =>
        Run(Build("MOST    equ     0xC6", "MOST    equ     0xFF"), "And the tuning power is 60 W\n" + Tunes)
            .ShouldExitWith(1)
            .Output.Should()
            .Contain("\"no-hot-switching\" is broken");

    [SkippableFact]
    public void A_variant_is_only_a_board_file()
    {
        var board = scratch.Write(
            "big.json",
            """{"version": 2, "basedOn": "atu-100", "title": "Big-7", "tuner": {"coils": ["0.1 uH", "0.2 uH", "0.4 uH", "0.8 uH", "1.6 uH", "3.2 uH", "6.4 uH"]}}"""
        );
        var feature = scratch.Feature(Station.Replace("an ATU-100", "a Big-7") + Tunes);
        Tool.Run("run", feature, "--no-skips", "--tuner", Build().Replace("atu-100=", $"{board}=")).ShouldExitWith(0);
    }

    [SkippableFact]
    public void A_survey_finds_a_worse_build_and_writes_cases_that_fail_only_on_it()
    {
        Tool.Run("survey", "--tuner", Build(), "--loads", "30", "--report", scratch["good"]).ShouldExitWith(0);
        var oneSided = Build("        incf    side, f\n", "");
        Tool.Run("survey", "--tuner", oneSided, "--loads", "30", "--report", scratch["bad"], "--out", scratch["found"])
            .ShouldExitWith(0);
        Tool.Run("compare", scratch["good"], scratch["bad"]).ShouldExitWith(1).Output.Should().MatchRegex("! +matched");
        Tool.Run("run", scratch["found/unmatched.feature"], "--tuner", oneSided).ShouldExitWith(1);
        Tool.Run("run", scratch["found/unmatched.feature"], "--tuner", Build()).ShouldExitWith(0);
    }

    [SkippableFact]
    public async Task A_survey_finds_what_one_tune_leaves_for_the_next_and_compare_says_so()
    {
        // It takes any coil that is in circuit for a sign that it has tuned already.
        var forgetful = Build("tune    clrf", "tune    movf    coils, f\n        skpz\n        return\n        clrf");
        string[] survey = ["survey", "--loads", "20", "--tuner"];
        Tool.Run([.. survey, Build(), "--report", scratch["old"]]).ShouldExitWith(0);
        Tool.Run([.. survey, forgetful, "--report", scratch["new"], "--out", scratch["found"]]).ShouldExitWith(0);

        var compared = Tool.Run("compare", scratch["old"], scratch["new"], "--html", scratch["changes.html"]);

        Tool.Run("run", scratch["found/worse-after-another.feature"], "--tuner", forgetful).ShouldExitWith(1);
        compared.ShouldExitWith(1).Output.Should().MatchRegex("^In the new build, tuner.hex, one tune spoils the next");
        compared.Output.Should().Contain("Next, the old build tries L ");
        compared.Output.Split('\n').Should().HaveCountLessThan(60).And.OnlyContain(line => line.Length <= 100);
        await using var page = await Browser.OpenFileAsync(scratch["changes.html"], Viewer.Phone);
        (await page.TextsAsync(".swr-plot polyline")).Should().HaveCount(4);
        await page.ShouldBeAccessibleAsync();
    }

    [SkippableTheory]
    [InlineData("31", "05", "a coupler of 5 turns, and the board ATU-100 has 10")]
    [InlineData("0A", "05", "5 coils, and the board ATU-100 has 7")]
    [InlineData("1C", "90", "L7 as 9000 nH, and the board ATU-100 has 4500 nH")]
    [InlineData("01", "04", "an OLED at the I2C address 0x27")]
    [InlineData("31", "10", null)]
    public void An_eeprom_that_disagrees_with_the_board_is_named(string cell, string content, string said)
    {
        var cells = new[] { ("00", "4E"), ("01", "01"), ("1C", "45"), ("1D", "00"), (cell, content) };
        var steps = string.Concat(cells.Select(one => $"And the tuner's EEPROM cell {one.Item1} is {one.Item2}\n"));

        var errors = Run(Build(), steps + Tunes).ShouldExitWith(0).Errors;

        _ = said is null ? errors.Should().NotContain("EEPROM") : errors.Should().Contain(said);
    }

    [SkippableFact]
    public void A_crash_fails_a_survey() =>
        Tool.Run("survey", "--loads", "3", "--tuner", Build("settle  call    toBest", "settle  call    settle"))
            .ShouldExitWith(1)
            .Output.Should()
            .Contain("stack overflowed");

    [SkippableFact]
    public void It_can_be_explored() =>
        Tool.Run(
                "explore",
                scratch.Feature(Station + Tunes),
                "--seeds",
                "40",
                "--out",
                scratch["found"],
                "--tuner",
                Build()
            )
            .ShouldExitWith(0);

    [SkippableFact]
    public async Task The_report_and_the_live_page_show_its_display()
    {
        var tuner = Build();
        Run(tuner, Tunes, "--report", scratch["report"]).ShouldExitWith(0);
        await using (var report = await Browser.OpenAsync(new Uri(scratch["report/index.html"]).AbsoluteUri))
        {
            await report.AwaitTextAsync(".screen", "Hold TUNE");
        }

        using var serve = Tool.Serve(scratch, "--radio", "ic-7300", "--tuner", tuner, "--http", "0");
        await using var live = await Browser.OpenAsync(serve.PortNamed("http"));
        await live.AwaitTextAsync("#lcd", "Hold TUNE");
    }

    [SkippableFact]
    public async Task A_surveys_page_has_a_chart_for_each_band()
    {
        Tool.Run("survey", "--tuner", "atu-10", "--loads", "20", "--report", scratch["survey"]).ShouldExitWith(0);
        await using var page = await Browser.OpenAsync(new Uri(scratch["survey/index.html"]).AbsoluteUri);
        (await page.TextsAsync(".tiles svg")).Should().HaveCount(10);
        (await page.TextsAsync(".tiles svg .dot:not(.ring)")).Should().HaveCount(20);
    }

    private Ended Run(string tuner, string steps, params string[] options) =>
        Tool.Run(["run", scratch.Feature(Station + steps), "--tuner", tuner, .. options]);

    private string Build(string good = "list", string broken = "list") =>
        $"atu-100=firmware:{ExampleFirmware.AssembleTuner(scratch, good, broken)}";
}
