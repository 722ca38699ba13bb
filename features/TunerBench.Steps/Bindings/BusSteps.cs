using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Controllers;

namespace TunerBench.Steps.Bindings;

[Binding]
[Description("1. The station")]
internal sealed class BusSteps(Station station)
{
    [Step(
        @"the controller is (\S+)",
        "the controller is bridge-2011",
        Note = "Or drivers, the default. --controller overrules it."
    )]
    public void ChooseController(string name) => station.Tunes.Choice = ControllerKinds.BuiltIn(name);

    [Step("the controller has booted", "the controller has booted")]
    public void Boot() => station.Tunes.Controller.Prepare();

    [Step(
        "the button is pressed for {quantity}",
        "the button is pressed for 600 ms",
        Note = "Starts a tune on a push-button controller, if it notices."
    )]
    public void Press(string length)
    {
        var controller =
            station.Tunes.Controller as ButtonController
            ?? throw new ScenarioSkippedException("it needs a controller with a button");
        controller.NextPress = Duration.Parse(length);
        station.Tunes.Start();
    }

    [Step(
        "the radio is on a shared (?:CI-V )?bus",
        "the radio is on a shared CI-V bus",
        Note = "One wire, as on the REMOTE jack, so that stations can collide."
    )]
    public void Share() => station.World.WireOf(Role.Radio).IsShared = true;

    [Step(
        @"a logger(?: at (\S+))? polls the radio every {quantity}",
        "a logger polls the radio every 100 ms",
        Note = "On a shared bus. It is at address E2 unless told: a logger at E0."
    )]
    public void AddLogger(string? address, string interval) =>
        _ = new Logger(
            station.World,
            station.Radio,
            Interval(interval),
            string.IsNullOrEmpty(address) ? Logger.DefaultAddress : Arguments.SomeBytes(address)[0]
        );

    [Step(
        "another station sends {text}(?: (after|every) {quantity})?",
        "another station sends \"FE FE 94 E1 03 FD\" every 1 s",
        Note = "Or once: now, or after a time. It does not listen first."
    )]
    public void SendFromAnother(string hex, string? mode, string? time)
    {
        Share();
        var (bytes, tap) = (
            Arguments.SomeBytes(hex),
            station.World.WireOf(Role.Radio).Attach("another station", station.Wiring.BaudOf(Role.Radio))
        );
        var period = Arguments.Is(mode, "every")
            ? Duration.Max(Interval(time!), tap.ByteTime * bytes.Length)
            : Timeout.InfiniteTimeSpan;
        station.Clock.CreateTimer(_ => tap.Send(bytes), null, Arguments.DurationOr(time, TimeSpan.Zero), period);
    }

    [Step("the bus (?:had|has had) (no|a) collision", "the bus had a collision")]
    public void CheckCollision(string any)
    {
        var count = station.World.Trace.Events.Count(happened => happened is BytesEvent { Collided: true });
        StepFailedException.Unless(
            count > 0 == Arguments.Is(any, "a"),
            $"{any} collision",
            $"{count} runs of bytes collided"
        );
    }

    [Step(
        "an amplifier with a gain of {quantity}",
        "an amplifier with a gain of 10 dB",
        Note = "Between the radio and the tuner."
    )]
    public void AddAmplifier(string gain)
    {
        var decibels = (double)Quantity.Parse(gain, "gain", "10 dB", [("dB", 1m)]);
        station.World.Rf.AmplifierGain =
            decibels <= 40
                ? Math.Pow(10, decibels / 10)
                : throw new InputException("An amplifier's gain is 40 dB at most.");
        station.World.Rf.Update();
    }

    private static TimeSpan Interval(string text) =>
        Duration.Parse(text) is { TotalMilliseconds: >= 1 } interval
            ? interval
            : throw new InputException("An interval is 1 ms at least.");
}
