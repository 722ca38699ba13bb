using TunerBench.Drivers.Relay12;
using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Rf;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Reading;
using static TunerBench.Steps.StepFailedException;
using MatDriver = TunerBench.Drivers.Mat.MatTuner;
using Relay12Driver = TunerBench.Drivers.Relay12.Relay12Tuner;

namespace TunerBench.Steps.Bindings;

[Binding]
[Description("7. Tuners")]
internal sealed class TunerSteps(Station station)
{
    private Relays Relays => station.Tuner.Relays;

    [Step(
        "the tuner is (not )?in bypass",
        "the tuner is in bypass",
        Note = "Or not in bypass. For relay12, which has none, both codes at 0."
    )]
    public void CheckBypass(string? not) =>
        Unless(
            (
                Relays.Actual.Circuit == Circuit.Bypass
                || (Relays.Actual is { L: 0, C: 0 } && !Relays.Network.Circuits.Contains(Circuit.Bypass))
            ) == string.IsNullOrEmpty(not),
            $"{not}in bypass",
            $"{Relays.Actual}"
        );

    [Step(
        @"the relays are at L (\d+) and C (\d+)(?: with the capacitor on the (radio|antenna) side)?",
        "the relays are at L 40 and C 96 with the capacitor on the antenna side",
        Note = "As they really are, which is not always as commanded."
    )]
    public void CheckRelays(string l, string c, string? side) =>
        Unless(
            (l, c) == ($"{Relays.Actual.L}", $"{Relays.Actual.C}")
                && (string.IsNullOrEmpty(side) || Arguments.Is(side, Relays.Actual.Side ?? "")),
            $"L {l}, C {c} {side}",
            $"{Relays.Actual}"
        );

    [Step(
        @"the tuner has ([\d.]+) nH and ([\d.]+) pF in circuit",
        "the tuner has 570 nH and 29 pF in circuit",
        Note = "To the nearest whole unit."
    )]
    public void CheckValues(double nanohenries, double picofarads)
    {
        var (l, c) = (
            Math.Round(Relays.Network.Coils.Value(Relays.Actual.L) * 1e9),
            Math.Round(Relays.Network.Capacitors.Value(Relays.Actual.C) * 1e12)
        );
        Unless(
            (l, c) == (nanohenries, picofarads),
            Invariant($"{nanohenries} nH and {picofarads} pF"),
            Invariant($"{l} nH and {c} pF")
        );
    }

    [Step(
        "no relay moved(?: above {quantity})?",
        "no relay moved above 125 W",
        Note = "With no power given, none at all."
    )]
    public void CheckNoRelayMoved(string? above)
    {
        _ = station.Tuner;
        var least = string.IsNullOrEmpty(above) ? -1 : Power.Parse(above).Watts;
        var moved = station.World.Trace.Events.FirstOrDefault(happened =>
            happened is RelayEvent { Moved: > 0 } relays && relays.Watts > least
        );
        Unless(moved is null, "no movement", $"relays moved at {moved?.At.Text()}");
    }

    [Step(
        @"the tuner tried (fewer|more) than (\d+) settings",
        "the tuner tried fewer than 20 settings",
        Note = "In the whole scenario."
    )]
    public void CheckTrials(string direction, double limit) =>
        Arguments.Compare(
            "a number of settings",
            station.World.Trace.Events.Count(happened => happened is RelayEvent),
            Arguments.Is(direction, "more") ? "above" : "below",
            limit,
            count => $"{count}"
        );

    [Step(@"the tuner remembers (no|\d+) match(?:es)?", "the tuner remembers 1 match")]
    public void CheckMemories(string count) =>
        Unless(
            $"{station.Tuner.Memories}" == (Arguments.Is(count, "no") ? "0" : count),
            count,
            $"{station.Tuner.Memories}"
        );

    [Step("the tuner is (idle|searching|recalling)", "the tuner is searching")]
    public void CheckPhase(string phase) =>
        Unless(Arguments.Is(phase, $"{station.Tuner.Phase}"), phase, $"{station.Tuner.Phase}".ToLowerInvariant());

    [Step(@"the tuner is on antenna (\d)", "the tuner is on antenna 2")]
    public void CheckAntenna(int socket) =>
        Unless(station.Tuner.Antenna == socket, $"antenna {socket}", $"antenna {station.Tuner.Antenna}");

    [Step(
        "the trace mentions {text}",
        "the trace mentions \"dropped a request\"",
        Note = "In a device's notes or its changes of state."
    )]
    public void CheckNote(string words) =>
        Unless(
            station.World.Trace.Events.Any(happened =>
                happened is NoteEvent or StateEvent
                && Transcript.Words(happened)!.Contains(words, StringComparison.OrdinalIgnoreCase)
            ),
            $"a note with \"{words}\"",
            "there is none"
        );

    [Step(
        "the driver (bypasses the tuner|recalls the match)",
        "the driver recalls the match",
        Note = "Or bypasses the tuner. For the radio's transmit frequency."
    )]
    public void RecallOrBypass(string action)
    {
        var bypasses = action.StartsWith("bypass", StringComparison.OrdinalIgnoreCase);
        if (bypasses && station.Tunes.Drivers.Tuner is Drivers.Ah4.KeyLineTuner keyLine)
        {
            station.Tunes.Drivers.Call(keyLine.BypassAsync);
            return;
        }

        var (driver, frequency) = (station.DriverAs<MatDriver>("the mAT-1500Pro"), station.Radio.TransmitFrequency);
        station.Tunes.Drivers.Call(token =>
            bypasses ? driver.BypassAsync(frequency, token) : driver.OnlineAsync(frequency, token)
        );
    }

    [Step(
        "the driver follows the radio",
        "the driver follows the radio",
        Note = "The mAT-1500Pro is sent Online after every change of frequency."
    )]
    public void Follow()
    {
        var (tuner, radio) = (station.DriverAs<MatDriver>("the mAT-1500Pro"), station.Tunes.Drivers.Radio);
        station.Tunes.Drivers.Begin(token => tuner.FollowAsync(radio, token));
    }

    [Step(
        @"the driver loads L (\d+) and C (\d+) with the capacitor on the (radio|antenna) side",
        "the driver loads L 40 and C 96 with the capacitor on the antenna side"
    )]
    public void Load(string l, string c, string side)
    {
        var driver = station.DriverAs<Relay12Driver>("relay12");
        var setting = new RelaySetting(
            Quantity.Whole(l, "L code", 0, 4095),
            Quantity.Whole(c, "C code", 0, 4095),
            Arguments.Is(side, "radio") ? CapacitorSide.Radio : CapacitorSide.Antenna
        );
        station.Tunes.Drivers.Call(token => driver.LoadAsync(setting, token));
    }

    [Step(
        "a relay walk names {text}",
        "a relay walk names \"L1 L2\"",
        Note = "Runs relay12's test for stuck relays, which needs a dummy load; \"\" for none."
    )]
    public void Walk(string expected)
    {
        using var walk = new RelayWalk(station.DriverAs<Relay12Driver>("relay12"));
        station.Tunes.Drivers.InPlaceOfTuner = walk;
        station.Tunes.Start();
        var error = station.Tunes.Result.Error;
        station.Tunes.Drivers.InPlaceOfTuner = null;
        Unless(
            walk.Stuck is { } stuck && Arguments.Is(string.Join(' ', stuck), expected),
            $"\"{expected}\"",
            walk.Stuck is null ? $"the walk did not end: {error}" : $"\"{string.Join(' ', walk.Stuck)}\""
        );
    }

    [Step(
        @"the driver took (at most )?(\d+) readings?",
        "the driver took at most 7 readings",
        Note = "Of relay12's detector, in the last tune."
    )]
    public void CheckReadings(string? atMost, int count)
    {
        var readings = station.DriverAs<Relay12Driver>("relay12").Readings;
        Unless(string.IsNullOrEmpty(atMost) ? readings == count : readings <= count, $"{atMost}{count}", $"{readings}");
    }

    [Step(
        "the driver (?:call )?fails with {text}",
        "the driver fails with \"did not acknowledge\"",
        Note = "Otherwise a failed driver call fails the scenario."
    )]
    public void CheckDriverError(string words)
    {
        var error = station.Tunes.Drivers.UnexpectedError;
        station.Tunes.Drivers.UnexpectedError = null;
        Unless(
            error?.Message.Contains(words, StringComparison.OrdinalIgnoreCase) == true,
            $"a failure that says \"{words}\"",
            error?.Message ?? "the call succeeded"
        );
    }
}
