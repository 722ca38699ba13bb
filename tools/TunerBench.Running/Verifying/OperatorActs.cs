namespace TunerBench.Running.Verifying;

/// <summary>What an operator may do during a tune, and what the subject meets between tunes.</summary>
internal static class OperatorActs
{
    private const string TunerBoots = "the tuner has booted";

    public static Disturbance Cancel { get; } =
        new("the operator presses Ctrl-C") { During = ["the tune is cancelled"], Family = Family.Cancelled };

    public static Disturbance Terminate { get; } =
        new("the program gets SIGTERM under its carrier")
        {
            During = ["the carrier has been on for 1 ms", "the program gets SIGTERM"],
            Family = Family.Terminated,
        };

    public static Disturbance Transmits { get; } =
        Act(
            "the operator transmits for 2 s",
            "the operator keys the radio",
            "2 s pass",
            "the operator unkeys the radio"
        );

    /// <summary>It outlasts any wait, and so shows what the subject does once it gives up.</summary>
    public static Disturbance GoesOnTransmitting { get; } =
        Act("the operator begins a long transmission", "the operator keys the radio");

    private static Disturbance TurnsDial { get; } =
        Act("the operator turns the dial", "the operator turns the dial to 7.19 MHz");

    private static Disturbance ChangesMode { get; } = Act("the operator changes the mode", "the operator selects CW");

    /// <summary>What they do depends on which VFO is selected.</summary>
    public static Disturbance[] OnVfo { get; } = [Transmits, TurnsDial, ChangesMode];

    /// <summary>Not every radio can do them all.</summary>
    public static Disturbance[] AtPanel { get; } =
    [
        Transmits,
        Act("the operator turns the power right down", "the operator sets the power to 1%"),
        Act("the operator turns the power right up", "the operator sets the power to 99%"),
        TurnsDial,
        ChangesMode,
        Act("the operator changes the antenna", "the operator selects antenna 2"),
    ];

    /// <summary>For a subject that runs all the time.</summary>
    public static Disturbance[] BetweenTunes { get; } =
    [
        Idle("nobody asks for a tune", "3 s pass"),
        Idle(
            "the operator changes band, and asks for no tune",
            "the operator turns the dial to 14.2 MHz in 20 steps",
            "3 s pass"
        ),
        Idle(
            "the radio is switched off and on",
            "the operator turns the radio off",
            "2 s pass",
            "the operator turns the radio on",
            "5 s pass"
        ),
        Idle(
            "the operator transmits a carrier, and asks for no tune",
            "the operator selects FM",
            "the operator keys the radio",
            "5 s pass",
            "the operator unkeys the radio",
            "1 s passes"
        ),
    ];

    /// <summary>What one tune leaves behind can spoil the next.</summary>
    public static Disturbance SecondTune { get; } =
        Act(
            "a second tune follows, on another band",
            "the controller finishes the tune",
            "the operator turns the dial to 14.2 MHz",
            "1 s passes",
            Case.Tunes
        );

    /// <summary>
    /// A tuner that searches by itself cannot ask for a low carrier first. On many, a tap resets the relays.
    /// </summary>
    public static Disturbance[] BetweenTunesOfTuner(IEnumerable<string> buttons) =>
        [
            .. BetweenTunes.Select(act => act with { During = [TunerBoots, .. act.During] }),
            InMidOver("asks for a tune", "the operator asks the tuner to tune"),
            .. buttons.Select(name =>
                InMidOver(
                    $"taps {name}",
                    $"the operator presses the tuner's {name.Replace(' ', '-')} button for 100 ms"
                )
            ),
        ];

    /// <summary>The motor stays where the cut left it, which the firmware may not have stored.</summary>
    public static Disturbance TunesAgainAfterPowerCut(Place place) =>
        new($"the tuner is power-cycled {place.Words}, and then tunes again")
        {
            During = [.. place.Steps, "the tuner is power-cycled", Case.Tunes],
        };

    public static Disturbance At(Disturbance act, Place place) =>
        act with
        {
            Words = $"{act.Words} {place.Words}",
            During = [.. place.Steps, .. act.During],
        };

    private static Disturbance InMidOver(string words, string step) =>
        Idle(
            $"the operator {words} in mid-over, at full power",
            TunerBoots,
            "the operator selects FM",
            "the operator keys the radio",
            "1 s passes",
            step,
            "5 s pass"
        );

    private static Disturbance Act(string words, params string[] steps) =>
        new(words) { During = steps, Family = Family.OperatorActs };

    private static Disturbance Idle(string words, params string[] steps) =>
        new(words) { During = steps, Family = Family.NoTuneAsked };
}
