using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Devices.KeyLine;
using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Steps.Bindings;

[Binding]
[Description("9. Replaying a log")]
internal sealed class ReplaySteps(Station station, ScenarioContext scenario) : FaultSteps(station, scenario)
{
    [Step(
        @"this traffic is replayed(?: (\d+) times)?:?",
        "this traffic is replayed 40 times",
        Note = "A table with the columns send and expect, in whole frames without the echo; and optionally after (since the row before), to (radio or tuner) and gap (between bytes). A row that sends nothing makes the device speak unasked."
    )]
    public void Replay(string? times, Table table)
    {
        string Cell(int row, string name) =>
            table.Header.FirstOrDefault(heading => Arguments.Is(heading, name)) is { } column
                ? table.Rows[row][column]
                : "";
        var rows = Arguments
            .Pairs(table, "send", "expect")
            .Select(
                (row, index) =>
                    (
                        Role: Cell(index, "to") is ""
                            ? Role.Radio
                            : Names.Find("device", Cell(index, "to"), Enum.GetValues<Role>(), role => role.Name()),
                        After: Arguments.DurationOr(Cell(index, "after"), TimeSpan.Zero),
                        Send: Hex.Parse(row.First),
                        Gap: Cell(index, "gap") is "" ? (TimeSpan?)null : Duration.Parse(Cell(index, "gap")),
                        Expect: Hex.Parse(row.Second)
                    )
            )
            .ToList();
        for (
            var rounds = string.IsNullOrEmpty(times) ? 1 : Quantity.Whole(times, "count", 1, 1_000_000);
            rounds > 0;
            rounds--
        )
        {
            rows.ForEach(row => Station.Replay.Play(row.Role, row.After, row.Send, row.Gap, row.Expect));
        }

        Station.Replay.Settle();
    }

    [Step(
        "the radio was set with {text}",
        "the radio was set with \"14 01 00 42\"",
        Note = "Any CI-V write, applied with no traffic."
    )]
    public void Preset(string hex)
    {
        var body = Arguments.SomeBytes(hex);
        if (CivCommands.Find(body)?.Execute(Station.Radio, body) is not [CivFrame.Ok])
        {
            throw new InputException($"The {Station.Radio.Model.Title} does not take {hex} as a write.");
        }
    }

    [Step(@"the power level is (\d+)", "the power level is 128", Note = "The control's position, 0 to 255.")]
    public void SetLevel(string level) =>
        Station.Radio.Change(Station.Radio.State with { PowerLevel = Quantity.Whole(level, "level", 0, 255) });

    [Step(
        @"the other VFO is on {quantity} in (\S+)(?: with filter ([1-3]))?",
        "the other VFO is on 7.1 MHz in CW with filter 2"
    )]
    public void SetOtherVfo(Frequency frequency, string mode, string? filter)
    {
        var radio = Station.Radio;
        var vfo = new Vfo(
            RadioSteps.InRange(radio, frequency),
            Mode.Usb,
            Filter: string.IsNullOrEmpty(filter) ? (byte)1 : (byte)(filter[0] - '0')
        ).InMode(mode, radio.Model.Modes);
        radio.Change(radio.State.With(!radio.State.BIsSelected, vfo));
    }

    [Step(
        @"KEY answers START number (\d+) with edges at {text}",
        "KEY answers START number 1 with edges at \"300 ms, 2 s, 2.02 s, 2.22 s\"",
        Note = "In place of a search. Times count from START."
    )]
    public void ScriptKey(string place, string times)
    {
        Station.TunerAs<KeyLineTuner>("a tuner with START and KEY");
        Plan(FaultKind.KeyScripted, Role.Tuner, $"the {place} command", null).Times =
        [
            .. times.Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(Duration.Parse),
        ];
    }
}
