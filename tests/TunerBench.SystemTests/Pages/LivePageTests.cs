using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Pages;

[Trait(RealTime.Trait, RealTime.Value)]
public sealed class LivePageTests : IDisposable
{
    private const string PlacesOfControls =
        "[...document.querySelectorAll('.station :is(button, input, select), "
        + ".transmit-bar button, #step')].map(one => "
        + "`${one.offsetLeft},${one.offsetTop},${one.offsetParent.offsetTop}`).slice(4).join(' ')";

    private readonly Scratch scratch = new();
    private Child serve;

    public void Dispose()
    {
        serve?.Dispose();
        scratch.Dispose();
    }

    [SkippableFact]
    public async Task The_keypad_is_the_remotes_and_stays_where_it_is()
    {
        await using var browser = await OpenAsync("picatu500");
        var places = await browser.Page.EvaluateExpressionAsync<string>(PlacesOfControls);

        await browser.Page.Keyboard.DownAsync("Shift");
        await browser.PressAsync("9");
        await browser.Page.Keyboard.UpAsync("Shift");
        await KeysAsync(browser, "3");
        await browser.AwaitTextAsync("#lcd", "OK (9)3");
        await KeysAsync(browser, "540#");
        await browser.AwaitTextAsync("#lcd", "OK 540");
        await KeysAsync(browser, "412#888");
        await browser.AwaitTextAsync("#lcd", "OK 8 L=0 C=0 V=5");
        await browser.TypeAsync("#dial", "7100\n");
        await browser.AwaitTextAsync("#dial-reply", "not a valid frequency");

        // The log gets its rows apart from the reply, and lists a step before it knows of its refusal.
        await browser.AwaitTextAsync("#log [data-type=refused]", "turns the dial to 7100");

        (await browser.IsInViewAsync("#dial-reply")).Should().BeTrue();
        (await browser.Page.EvaluateExpressionAsync<string>(PlacesOfControls)).Should().Be(places);
        (await browser.TextsAsync("#log [data-type=step]"))
            .Should()
            .NotContainMatch("*0 ms pass*")
            .And.NotContainMatch("*7100*");
        await browser.ShouldBeAccessibleAsync();
    }

    [SkippableFact]
    public async Task A_finger_can_make_a_long_press()
    {
        await using var browser = await OpenAsync("picatu500", Viewer.Phone);

        var key = await (await browser.FindAsync("9")).BoundingBoxAsync();
        await browser.Page.Touchscreen.TouchStartAsync(key.X + 10, key.Y + 10);
        await Task.Delay(Duration.Ms(800), TimeProvider.System);
        await browser.Page.Touchscreen.TouchEndAsync();
        await browser.AwaitTextAsync("#lcd", "> (9)");
        await KeysAsync(browser, "*");
        await browser.PressAsync("Long press");
        await KeysAsync(browser, "6");
        await browser.AwaitTextAsync("#lcd", "> (6)");

        (await browser.IsInViewAsync("button.stop")).Should().BeTrue("Unkey stays in view");
        (await browser.IsInViewAsync("#rules-summary")).Should().BeTrue();
        await browser.ShouldBeAccessibleAsync();
    }

    [SkippableTheory]
    [InlineData(Viewer.Laptop)]
    [InlineData(Viewer.Firefox)]
    public async Task A_tune_shows_its_outcome_its_faults_and_each_rules_standing(Viewer viewer)
    {
        await using var browser = await OpenAsync("relay12", viewer);
        await browser.AwaitTextAsync("[data-rule=ends-unkeyed]", "not checked");

        await browser.PressAsync("the radio misses the first command");
        await browser.AwaitTextAsync("#planned", "not fired yet");
        await browser.PressAsync("Tune");

        await browser.AwaitTextAsync("#outcome", "Tuned to SWR");
        (await browser.TextAsync("#planned")).Should().StartWith("fired");
        (await browser.TextAsync("[data-rule=ends-unkeyed] .badge")).Should().Be("held");
        (await browser.TextAsync("[data-rule=operator-first] .badge")).Should().Be("not yet exercised");
    }

    [SkippableFact]
    public async Task A_failed_tune_has_its_reason_by_the_button_and_fails_the_saved_feature()
    {
        await using var browser = await OpenAsync("mat-1500pro", Viewer.Laptop, "--given", "the key-down limit is 3 s");
        await browser.PressAsync("the tuner never finishes");

        await DoubleClickAsync(browser, "Tune");

        await browser.AwaitTextAsync("#transmit-reply", "under way already");
        await browser.AwaitTextAsync("#outcome.bad", "key-down limit");
        var saved = await browser.Page.EvaluateExpressionAsync<string>(
            "fetch(document.querySelector('a[download]').href).then(answer => answer.text())"
        );
        Tool.Run("run", scratch.Write("elsewhere/saved.feature", saved))
            .ShouldExitWith(1)
            .Output.Should()
            .Contain("key-down limit");
    }

    [SkippableFact]
    public async Task A_breach_by_the_operator_is_shown_as_theirs_each_time_until_it_is_cleared()
    {
        await using var browser = await OpenAsync(
            "picatu500",
            Viewer.Laptop,
            "--given",
            "the tuner's \"lock-out level\" is 60"
        );
        await browser.TypeAsync("#antenna", "50\n");
        await browser.Page.SelectAsync("#keypad", "tuner");
        await browser.Page.SelectAsync("#mode", "FM");

        foreach (var _ in Enumerable.Range(0, 2))
        {
            await browser.PressAsync("Key");
            await KeysAsync(browser, "87");
            await browser.AwaitTextAsync("#lcd", "OK 7");
            await Task.Delay(Duration.Ms(300), TimeProvider.System);
            await browser.PressAsync("Unkey");
            await browser.AwaitTextAsync("#activity", "RX");
        }

        (await browser.TextsAsync("#breaches .message"))
            .Where(text => text.StartsWith("no-hot-switching", StringComparison.Ordinal))
            .Should()
            .HaveCount(2)
            .And.AllSatisfy(text =>
                text.Should().ContainAll("Relays moved at", "Not the subject's doing, but the operator's")
            );
        await browser.TypeAsync("#step", "the rule \"no-hot-switching\" holds\n");
        await browser.AwaitTextAsync("#step-reply", "It was broken, but not by");
        await browser.PressAsync("Show the moment");
        await browser.AwaitTextAsync("#breach [aria-selected=true]", "no-hot-switching");
        await browser.ShouldBeAccessibleAsync();
        await browser.PressAsync("Clear");
        await browser.AwaitTextAsync("[data-rule=no-hot-switching] .badge", "held");
        (await browser.TextAsync("#breaches")).Should().NotContain("no-hot-switching");
    }

    [SkippableFact]
    public async Task The_radio_has_its_controls_and_says_why_there_is_no_rf()
    {
        await using var browser = await OpenAsync("relay12");

        await DoubleClickAsync(browser, "+1k");
        await browser.AwaitTextAsync("#frequency", "14.076.00");
        await browser.TypeAsync("#power", "20\n");
        await browser.PressAsync("Key");
        await browser.AwaitTextAsync("#why-no-rf", "USB needs audio");
        await browser.Page.SelectAsync("#mode", "FM");
        await browser.AwaitTextAsync(".radio-screen", "FM · 20 W");

        await browser.TypeAsync("#step", "25 s pass\n");
        await browser.TypeAsync("#step", "the radio is in CW within 80 s\n");
        await browser.PressAsync("Unkey");
        await browser.AwaitTextAsync("#activity", "RX");
    }

    [SkippableFact]
    public async Task Keying_a_radio_that_is_off_says_so_and_the_step_box_completes()
    {
        await using var browser = await OpenAsync("relay12");

        await browser.TypeAsync("#step", "turns radio off");
        await browser.AwaitTextAsync("#suggestions", "the operator turns the radio off");
        foreach (var key in new[] { "ArrowDown", "Enter", "Enter" })
        {
            await browser.Page.Keyboard.PressAsync(key);
        }

        await browser.AwaitTextAsync("#activity", "OFF");
        await browser.PressAsync("Key");
        await browser.AwaitTextAsync("#transmit-reply", "The radio is off");
    }

    [SkippableFact]
    public async Task The_antenna_card_says_what_is_connected()
    {
        await using var browser = await OpenAsync("relay12");
        await browser.AwaitTextAsync("#connected", "doublet-31m");

        await browser.TypeAsync("#dial", "50.1 MHz\n");
        await browser.AwaitTextAsync(".live-chart", "outside this antenna's sweep");
        await browser.TypeAsync("#antenna", "120-j80 ohms\n");
        await browser.AwaitTextAsync("#connected", "120");
        await browser.PressAsync("Rain");
        await browser.AwaitTextAsync("#connected", "wet");
    }

    [SkippableFact]
    public async Task Eight_tabs_work_and_die_with_the_server_and_a_new_server_has_a_fresh_page()
    {
        await using var browser = await OpenAsync("relay12");
        var address = serve.PortNamed("http");
        foreach (var _ in Enumerable.Range(0, 7))
        {
            await browser.OpenTabAsync(address);
        }

        await browser.AwaitTextAsync("#connection.good", "connected");
        await browser.PressAsync("Key");
        await browser.AwaitTextAsync("#activity", "TX");

        serve.Dispose();
        await browser.AwaitTextAsync("#stopped:not([hidden])", "The bench has stopped");
        (
            await browser.Page.EvaluateExpressionAsync<bool>(
                "document.querySelector('#activity').checkVisibility({ " + "visibilityProperty: true })"
            )
        )
            .Should()
            .BeFalse();

        var reload = browser.Page.WaitForNavigationAsync();
        serve = Tool.Serve(scratch, "--radio", "ic-7700", "--tuner", "ah-4", "--http", $"{new Uri(address).Port}");
        await reload;
        await browser.AwaitTextAsync(".station h2", "AH-4");
        await browser.AwaitTextAsync("#activity", "RX");
    }

    [SkippableFact]
    public async Task A_tuner_that_searches_by_itself_has_its_display_and_its_buttons()
    {
        await using var browser = await OpenAsync("atu-100");
        await browser.AwaitTextAsync("#lcd", "SWR=");
        await browser.TypeAsync("#power", "25 W\n");
        await browser.Page.SelectAsync("#mode", "FM");
        await browser.PressAsync("Key");

        await browser.PressAsync("Long press");
        await browser.PressAsync("TUNE");

        await browser.AwaitTextAsync(".lamp.on", "L");
    }

    /// <summary>Both clicks come before the bench can answer the first.</summary>
    private static async Task DoubleClickAsync(Browser browser, string label) =>
        await (await browser.FindAsync(label)).EvaluateFunctionAsync("button => { button.click(); button.click(); }");

    private static async Task KeysAsync(Browser browser, string keys)
    {
        foreach (var key in keys)
        {
            await browser.PressAsync($"{key}", ".key");
        }
    }

    private async Task<Browser> OpenAsync(string tuner, Viewer viewer = Viewer.Laptop, params string[] options)
    {
        serve = Tool.Serve(
            scratch,
            ["--radio", "ic-7300", "--tuner", tuner, "--antenna", "doublet-31m", "--http", "0", .. options]
        );
        var browser = await Browser.OpenAsync(serve.PortNamed("http"), viewer);
        await browser.AwaitTextAsync("#connection.good", "connected");
        return browser;
    }
}
