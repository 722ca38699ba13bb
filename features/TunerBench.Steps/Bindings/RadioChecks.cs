using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;
using static TunerBench.Steps.StepFailedException;

namespace TunerBench.Steps.Bindings;

[Binding]
[Description("6. Checking the radio")]
internal sealed class RadioChecks(Station station)
{
    private Radio Radio => station.Radio;

    private Vfo Selected => station.RealRadio?.Selected ?? Radio.Selected;

    [Step("the radio is (receiving|transmitting)", "the radio is receiving", Note = "Or transmitting.")]
    public void CheckPtt(string state)
    {
        var actual =
            station.RealRadio?.Ask(radio => radio.IsTransmittingAsync()) ?? Radio.IsKeyed
                ? "transmitting"
                : "receiving";
        Unless(Arguments.Is(state, actual), state, actual);
    }

    [Step("the radio never transmitted", "the radio never transmitted")]
    public void CheckNeverKeyed()
    {
        _ = Radio;
        var keyed = station.World.Trace.Events.FirstOrDefault(happened =>
            happened is LineEvent { Line: "PTT", Asserted: true }
        );
        Unless(keyed is null, "no transmission", $"keyed at {keyed?.At.Text()}");
    }

    [Step("the radio transmitted only on {quantity}", "the radio transmitted only on 7.176 MHz")]
    public void CheckCarrierFrequency(Frequency frequency)
    {
        var used = Carriers().Select(rf => new Frequency(rf.Hertz)).Distinct().ToList();
        Unless(
            used is [var only] && only == frequency,
            $"RF on {frequency} alone",
            used.Count == 0 ? "no RF" : $"RF on {string.Join(" and ", used)}"
        );
    }

    [Step(
        "no carrier lasted longer than {quantity}",
        "no carrier lasted longer than 3 s",
        Note = "Counts PTT, whoever keyed it."
    )]
    public void CheckLongestCarrier(string limit)
    {
        _ = Radio;
        var edges = station
            .World.Trace.Events.Where(happened => happened is LineEvent { Line: "PTT" })
            .Select(edge => edge.At)
            .Append(station.Clock.Now);
        var longest = edges.Chunk(2).Select(pair => pair[^1] - pair[0]).Max();
        Unless(longest <= Duration.Parse(limit), $"at most {limit}", longest.Text());
    }

    [Step("the radio never put out more than {quantity}", "the radio never put out more than 10 W")]
    public void CheckPeakPower(Power limit)
    {
        var peak = new Power(Carriers().Select(rf => rf.Watts).DefaultIfEmpty().Max());
        Unless(peak.Watts <= limit.Watts, $"at most {limit}", $"{peak}");
    }

    [Step(
        @"the radio is in (?!standby)(\S+)(?: with filter ([1-3]))?",
        "the radio is in CW",
        Note = "\"with filter 3\" may follow."
    )]
    public void CheckMode(string mode, string? filter)
    {
        var (actual, wanted) = Selected is var now ? (now, now.InMode(mode, station.RadioKind.Model.Modes)) : default;
        wanted = string.IsNullOrEmpty(filter) ? wanted : wanted with { Filter = (byte)(filter[0] - '0') };
        Unless(
            actual == wanted,
            $"{wanted.ModeName}, filter {wanted.Filter}",
            $"{actual.ModeName}, filter {actual.Filter}"
        );
    }

    [Step("the radio is on {quantity}", "the radio is on 7.1 MHz")]
    public void CheckFrequency(Frequency frequency) =>
        Unless(Selected.Frequency == frequency, $"{frequency}", $"{Selected.Frequency}");

    [Step(
        "the radio is set to {quantity}",
        "the radio is set to 100 W",
        Note = "To the nearest step of the power control."
    )]
    public void CheckPowerSetting(Power power) =>
        Unless(
            Radio.State.PowerLevel == Radio.Model.LevelFor(power, Radio.TransmitVfo.Mode),
            $"{power}",
            $"{Radio.PowerSetting}"
        );

    [Step("the radio is on antenna ([1-4])", "the radio is on antenna 4")]
    public void CheckAntenna(int socket) =>
        Unless(Radio.State.Antenna + 1 == socket, $"antenna {socket}", $"antenna {Radio.State.Antenna + 1}");

    [Step("the radio is (in standby|awake)", "the radio is in standby")]
    public void CheckStandby(string state) =>
        Unless(Arguments.Is(state, "awake") == Radio.IsOn, state, Radio.IsOn ? "awake" : "in standby");

    [Step("the radio is as it was before the tune", "the radio is as it was before the tune")]
    public void CheckRestored()
    {
        _ = (Radio, station.Tunes.Result);
        Unless(Radio.State == station.Tunes.Before, "no change", Radio.State.DifferenceFrom(station.Tunes.Before!));
        Unless(Radio.IsOn || !station.Tunes.RadioWasOn, "no change", "it was on and is in standby");
    }

    private IEnumerable<RfEvent> Carriers()
    {
        _ = Radio;
        return station.World.Trace.Events.OfType<RfEvent>().Where(rf => rf.Watts > 0);
    }
}
