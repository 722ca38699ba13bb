using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.KeyLine;
using TunerBench.Simulators.Wires;
using static TunerBench.Steps.StepFailedException;

namespace TunerBench.Steps.Bindings;

[Binding]
[Description("7. Tuners")]
internal sealed class KeyLineSteps(Station station)
{
    private World World => station.TunerAs<KeyLineTuner>("a tuner with START and KEY").World;

    private Mfj998Tuner Mfj => station.TunerAs<Mfj998Tuner>("the MFJ-998");

    [Step("the bench (asserts|releases) START", "the bench asserts START")]
    public void DriveStart(string action) => World.Start.Drive(Arguments.Is(action, "asserts"));

    [Step("the bench pulses START for {quantity}", "the bench pulses START for 70 ms")]
    public void PulseStart(string length)
    {
        World.Start.Drive(true);
        station.Clock.RunFor(Duration.Parse(length));
        World.Start.Drive(false);
    }

    [Step(
        "(KEY|START) is (asserted|released)(?: (within|after) {quantity})?",
        "KEY is asserted after 300 ms",
        Note = "Or released; or START. \"within\" waits up to that long; \"after\" wants the edge then, to the millisecond."
    )]
    public void ExpectLevel(string name, string level, string? mode, string? time)
    {
        var (line, wanted, began) = (LineNamed(name), Arguments.Is(level, "asserted"), station.Clock.Now);
        var (limit, slack) = (
            Arguments.DurationOr(time, TimeSpan.Zero),
            Arguments.Is(mode, "after") ? Duration.Ms(1) : TimeSpan.Zero
        );
        var reached = station.Clock.RunUntil(() => line.IsAsserted == wanted, limit + slack);
        var took = station.Clock.Now - began;
        Unless(
            reached && (slack == TimeSpan.Zero || took >= limit - slack),
            $"{name} {level} {mode} {time}".TrimEnd(),
            reached ? $"after {took.Text()}" : "it was not"
        );
    }

    [Step("(KEY|START) stays (asserted|released) for {quantity}", "KEY stays released for 1 s")]
    public void ExpectSteady(string name, string level, string length)
    {
        var (line, wanted, began) = (LineNamed(name), Arguments.Is(level, "asserted"), station.Clock.Now);
        Unless(
            !station.Clock.RunUntil(() => line.IsAsserted != wanted, Duration.Parse(length)),
            $"{name} {level} for {length}",
            $"only for {(station.Clock.Now - began).Text()}"
        );
    }

    [Step("the tuner's interface power is (on|off)", "the tuner's interface power is off")]
    public void PowerInterface(string state) => World.InterfaceOff.Drive(Arguments.Is(state, "off"));

    [Step("the amplifier's key line is (open|closed)", "the amplifier's key line is open")]
    public void CheckAmplifier(string state) =>
        Unless(
            World.AmplifierHeldOff.IsAsserted == Arguments.Is(state, "open"),
            state,
            World.AmplifierHeldOff.IsAsserted ? "open" : "closed"
        );

    [Step("the operator presses the tuner's TUNE button", "the operator presses the tuner's TUNE button")]
    public void PressTune() => Mfj.PressTune();

    [Step(
        "the operator puts the tuner on antenna ([12]),? bank ([1-4])",
        "the operator puts the tuner on antenna 2, bank 3"
    )]
    public void SelectMemory(int antenna, int bank)
    {
        Mfj.SelectAntenna(antenna);
        Mfj.Bank = bank;
    }

    [Step(
        "the driver notices the tuner's TUNE button",
        "the driver notices the tuner's TUNE button",
        Note = "Presses it while the driver waits for it."
    )]
    public void AwaitButton()
    {
        var driver = station.DriverAs<Drivers.Ah4.KeyLineTuner>("the MFJ-998");
        station.Clock.After(Duration.Ms(100), Mfj.PressTune);
        station.Tunes.Drivers.Call(driver.WaitForButtonAsync);
    }

    private SignalLine LineNamed(string name) => Arguments.Is(name, "KEY") ? World.Key : World.Start;
}
