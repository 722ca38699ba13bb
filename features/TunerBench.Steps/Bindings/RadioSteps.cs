using TunerBench.Simulators.Devices.Icom;

namespace TunerBench.Steps.Bindings;

[Binding]
[Description("3. Setting the radio")]
internal sealed class RadioSteps(Station station)
{
    private Radio Radio => station.Radio;

    public static Frequency InRange(Radio radio, Frequency frequency) =>
        radio.CanTune(frequency)
            ? frequency
            : throw new InputException(
                $"The {radio.Model.Title} cannot be tuned to {frequency}; its range is 30 kHz to {radio.Figures[RadioModel.HighestFrequency] / 1000} MHz."
            );

    [Step(@"the radio's address is (\S+)", "the radio's address is 6E")]
    public void SetAddress(string address)
    {
        station.AddressIsStated = true;
        if (Hex.ParseAddress(address) != station.RadioAddress)
        {
            Radio.Address = Hex.ParseAddress(address);
        }
    }

    [Step("(?:the )?CI-V echo is (on|off)", "the CI-V echo is off")]
    public void SetEcho(string state) => Radio.Echo = Arguments.Is(state, "on");

    [Step("transceive is (on|off)", "transceive is off")]
    public void SetTransceive(string state) => Radio.Transceive = Arguments.Is(state, "on");

    [Step(
        @"split is on with the transmit VFO on {quantity}(?: in (\S+))?",
        "split is on with the transmit VFO on 14.080 MHz",
        Note = "A mode may follow: in CW."
    )]
    public void SetSplit(Frequency frequency, string? mode)
    {
        var transmit = Radio.State.VfoOf(!Radio.State.BIsSelected) with { Frequency = InRange(Radio, frequency) };
        Radio.Preset(
            Radio.State.With(
                !Radio.State.BIsSelected,
                string.IsNullOrEmpty(mode) ? transmit : transmit.InMode(mode, Radio.Model.Modes)
            ) with
            {
                Split = true,
            }
        );
    }

    [Step("the operator selects VFO ([AB])", "the operator selects VFO B")]
    public void SelectVfo(string vfo) => Radio.Change(Radio.State with { BIsSelected = Arguments.Is(vfo, "B") });

    [Step("the operator selects filter ([1-3])", "the operator selects filter 3")]
    public void SelectFilter(byte filter) => Radio.OperatePanel(Radio.Selected with { Filter = filter });

    [Step("the operator selects antenna ([1-4])", "the operator selects antenna 2")]
    public void SelectAntenna(int socket) =>
        Radio.Change(
            Radio.State with
            {
                Antenna =
                    socket <= Radio.Model.Antennas
                        ? socket - 1
                        : throw new InputException($"The {Radio.Model.Title} has only one antenna socket."),
            }
        );

    [Step(
        @"the operator selects (\S+)",
        "the operator selects CW",
        Note = "Changes made by the operator are broadcast when transceive is on."
    )]
    public void SelectMode(string mode) => Radio.OperatePanel(Radio.Selected.InMode(mode, Radio.Model.Modes));

    [Step(
        @"the operator turns the dial to {quantity}(?: in (\d+) steps)?",
        "the operator turns the dial to 7.1 MHz",
        Note = "\"in 14 steps\" makes that many broadcasts."
    )]
    public void TurnDial(Frequency frequency, string? steps)
    {
        var (from, count) = (
            Radio.Selected.Frequency.Hertz,
            string.IsNullOrEmpty(steps) ? 1 : Quantity.Whole(steps, "number of steps", 1, 1000)
        );
        for (var step = 1; step <= count; step++)
        {
            Radio.OperatePanel(
                Radio.Selected with
                {
                    Frequency = new(from + ((InRange(Radio, frequency).Hertz - from) * step / count)),
                }
            );
        }
    }

    [Step("the operator sets the power to {quantity}", "the operator sets the power to 10 W")]
    public void SetPower(Power power) =>
        Radio.Change(Radio.State with { PowerLevel = Radio.Model.LevelFor(power, Radio.TransmitVfo.Mode) });

    [Step("the operator turns the internal tuner (on|off)", "the operator turns the internal tuner on")]
    public void SetInternalTuner(string state) =>
        Radio.Change(Radio.State with { InternalTuner = Arguments.Is(state, "on") });

    [Step("the operator (keys|unkeys) the radio", "the operator keys the radio")]
    public void Key(string action)
    {
        var radio = Radio;
        station.Tunes.OperatorIsKeying = true;
        radio.Key(Arguments.Is(action, "keys"));
        station.Tunes.OperatorIsKeying = false;
    }

    [Step("the operator turns the radio (on|off)", "the operator turns the radio off")]
    public void SwitchPower(string state) => Radio.SetOn(Arguments.Is(state, "on"));
}
