using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Kinds;

namespace TunerBench.Steps.Bindings;

[Binding]
[Description("1. The station")]
internal sealed class StationSteps(Station station)
{
    [Step(
        @"an? (\S*\d\S*|IC \d+)(?: radio)?(?: on {quantity})?(?: in (\S+))?(?: at {quantity})?",
        "an IC-7300 on 14.074 MHz in USB at 100 W",
        Note = "Also IC-7700; LSB, CW, CW-R, AM, FM, RTTY, RTTY-R, USB-D. Each part after the model may be left out."
    )]
    public void AddRadio(string model, string? frequency, string? mode, string? power)
    {
        station.AddRadio(Catalog.Radio(model));
        var (kind, vfo) = (station.RadioKind.Model, station.RealRadio?.Selected ?? station.Radio.Selected);
        vfo = string.IsNullOrEmpty(frequency) ? vfo : vfo with { Frequency = Frequency.Parse(frequency) };
        vfo = string.IsNullOrEmpty(mode) ? vfo : vfo.InMode(mode, kind.Modes);
        int? level = string.IsNullOrEmpty(power) ? null : kind.LevelFor(Power.Parse(power), vfo.Mode);
        if (station.SimulatedRadio is { } radio)
        {
            RadioSteps.InRange(radio, vfo.Frequency);
            radio.Preset(radio.State with { A = vfo, B = vfo, PowerLevel = level ?? radio.State.PowerLevel });
        }
        else
        {
            station.RealRadio!.SetUp(vfo, level);
        }
    }

    [Step(@"an? (\S+(?: \d+)?) tuner", "a mAT-1500Pro tuner", Note = "'tunerbench devices' lists the models.")]
    public void AddTuner(string model) => station.AddTuner(Catalog.Tuner(model));

    [Step(
        "the parts are ideal",
        "the parts are ideal",
        Note = "Lossless, at their nominal values, with no strays and no detector noise."
    )]
    public void Idealise()
    {
        station.World.IsIdeal = true;
        station.SimulatedTuner?.Relays.Refresh();
    }

    [Step(
        "the {device}'s {text} is (.+)",
        "the radio's \"turnaround\" is 10 ms",
        Note = "Changes any assumed figure; 'tunerbench devices MODEL' lists them."
    )]
    public void ChangeFigure(Role role, string name, string value) =>
        (role == Role.Radio ? station.Radio.Figures : station.Tuner.Figures).Change(name, value);

    [Step(@"the controller talks to the {device} at (\d+) baud", "the controller talks to the tuner at 9600 baud")]
    public void ChooseBaud(Role role, string baud) =>
        station.Wiring.AdapterOf(role).Tap.Baud = station.Wiring.Bauds[role] =
            station.World.WireOf(role).IsPaced || station.Options.IsLive
                ? Quantity.Whole(baud, "baud rate", 50, 4_000_000)
                : throw new ScenarioSkippedException("it changes the rate of a real device's port");

    [Step(
        @"the controller looks for the radio at (\S+)",
        "the controller looks for the radio at 74",
        Note = "Otherwise our drivers are given the radio's own address."
    )]
    public void ChooseAddress(string address) => station.Tunes.Drivers.Address = Hex.ParseAddress(address);

    [Step(
        "the driver's {text} is (.+)",
        "the driver's \"bcd\" is yes",
        Note = "An option of the tuner's driver, as for 'tune --option'."
    )]
    public void SetDriverOption(string name, string value) => station.Tunes.Drivers.SetOption(name, value);

    [Step("{quantity} pass(?:es)?", "2 s pass")]
    public void Wait(string length) => station.Clock.RunFor(Duration.Parse(length));
}
