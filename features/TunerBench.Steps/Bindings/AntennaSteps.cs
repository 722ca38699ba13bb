using TunerBench.Simulators.Antennas;
using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Rf;
using TunerBench.Stations.Kinds;

namespace TunerBench.Steps.Bindings;

[Binding]
[Description("2. The antenna")]
internal sealed class AntennaSteps(Station station)
{
    private const string Ratio = @"([\d.,]+(?::1)?)";

    /// <summary>Only a wholly simulated station knows the true RF, and only a radio gives it a frequency.</summary>
    private RfPath Rf =>
        station.SeesRf && station.RadioKind is not null
            ? station.World.Rf
            : throw new ScenarioSkippedException("it needs the true RF, which a real device hides");

    [Step(
        "an? antenna of ([^,]+?) ?(?:ohms?|Ω)",
        "an antenna of 120-j80 ohms",
        Note = "With no antenna step, the station has a 50 ohm dummy load. Antenna steps also work in mid-scenario."
    )]
    public void UseImpedance(string ohms) => station.UseAntenna(new FixedAntenna(Impedance.Parse(ohms)));

    [Step(
        "an? antenna of {quantity}(?:(?:,| and) {quantity})(?:,? and {quantity})? in (series|parallel)",
        "an antenna of 12 ohms, 20 uH and 25 pF in series",
        Note = "Or in parallel. The coil or the capacitor may be left out."
    )]
    public void UseParts(string resistance, string second, string? third, string joining)
    {
        double? Part(char unit, params (string, decimal)[] units) =>
            new[] { second, third }.FirstOrDefault(text => text?.ToUpperInvariant().EndsWith(unit) == true) is { } text
                ? Positive(text.Replace('µ', 'u').Replace('μ', 'u'), "part", $"20 {units[0].Item1}", units)
                : null;
        var (henries, farads) = (
            Part('H', ("uH", 1e-6m), ("nH", 1e-9m), ("mH", 1e-3m)),
            Part('F', ("pF", 1e-12m), ("nF", 1e-9m), ("uF", 1e-6m))
        );
        if (new[] { henries, farads }.Count(part => part is not null) != (string.IsNullOrEmpty(third) ? 1 : 2))
        {
            throw new InputException(
                "After the resistance come a coil such as 20 uH, a capacitor such as 25 pF, or one of each."
            );
        }

        station.UseAntenna(
            new LumpedAntenna(Impedance.Parse(resistance).R, henries, farads, Arguments.Is(joining, "parallel"))
        );
    }

    [Step(
        "(?:the|an?) antenna {text}",
        "the antenna \"dipole-40m\"",
        Note = "A built-in sweep, or a file's path from the feature file's folder."
    )]
    public void UseFile(string name) =>
        station.UseAntenna(AntennaLibrary.Named(name, station.Options.Folder, station.ReadsOnlyInsideItsFolder));

    [Step(
        @"a feed ?line of {quantity} and {quantity}(?: with a velocity factor of ([\d.,]+))?(?: (?:and|with) a loss of {quantity} per 100 m)?",
        "a feed line of 20 m and 50 ohms with a velocity factor of 0.66 and a loss of 2 dB per 100 m",
        Note = "The loss is at 10 MHz. Left out, the factor is 0.66 and there is no loss."
    )]
    public void AddLine(string length, string ohms, string? velocity, string? loss)
    {
        var line = new FeedLine(
            Positive(length, "length", "20 m", ("m", 1m), ("ft", 0.3048m)),
            Positive(ohms, "line impedance", "50 ohms", ("ohms", 1m), ("ohm", 1m)),
            string.IsNullOrEmpty(velocity) ? 0.66 : Positive(velocity, "velocity factor", "0.66", ("", 1m)),
            string.IsNullOrEmpty(loss) ? 0 : (double)Quantity.Parse(loss, "loss", "2 dB", [("dB", 1m)])
        );
        station.ChangeAntenna(now =>
            now with
            {
                Line = line.VelocityFactor <= 1 ? line : throw new InputException("A velocity factor is 1 at most."),
            }
        );
    }

    [Step(
        "(?:it (rains|starts to rain)|the rain stops)",
        "it rains",
        Note = "Puts 30 pF and 2000 ohms across the feed point, until: the rain stops."
    )]
    public void Rain(string? starts) =>
        station.ChangeAntenna(now => now with { IsWet = !string.IsNullOrEmpty(starts) });

    [Step(
        "the antenna's connector (?:(comes open)|is repaired)",
        "the antenna's connector comes open",
        Note = "At the feed point. Or: is repaired."
    )]
    public void Disconnect(string? opens) =>
        station.ChangeAntenna(now => now with { IsOpen = !string.IsNullOrEmpty(opens) });

    [Step(
        $"the SWR is (below|above) {Ratio}",
        "the SWR is below 1.5",
        Note = "Or above. The true SWR at the radio's socket, on its transmit frequency."
    )]
    public void CheckSwr(string direction, Swr limit) =>
        Arguments.Compare("an SWR", Rf.AtRadio.Swr.Ratio, direction, limit.Ratio, ratio => $"{new Swr(ratio)}");

    [Step(
        @"the SWR is within ([\d.,]+) of the best(?: possible)?",
        "the SWR is within 0.1 of the best possible",
        Note = "Of all this tuner's settings, with its parts as built."
    )]
    public void CompareWithBest(string margin)
    {
        var (rf, allowed) = (Rf, (double)Quantity.Parse(margin, "margin", "0.1", [("", 1m)]));
        var best = BestMatch.Find(station.Tuner.Relays.Network, rf.Drive.Frequency, rf.Load);
        StepFailedException.Unless(
            rf.AtRadio.Swr.Ratio <= best.Swr.Ratio + allowed,
            $"within {margin} of SWR {best.Swr}, which {best.Setting} gives",
            $"SWR {rf.AtRadio.Swr} at {station.Tuner.Relays.Actual}"
        );
    }

    [Step(
        "the tuner's loss is (below|above) {quantity}",
        "the tuner's loss is below 1 dB",
        Note = "What its coils turn into heat; reflection does not count."
    )]
    public void CheckLoss(string direction, string limit) =>
        Arguments.Compare(
            "a loss",
            -10
                * Math.Log10(
                    station.Tuner.Relays.Network.Efficiency(station.Tuner.Relays.Actual, Rf.Drive.Frequency, Rf.Load)
                ),
            direction,
            (double)Quantity.Parse(limit, "loss", "1 dB", [("dB", 1m)]),
            decibels => Invariant($"{decibels:0.00} dB")
        );

    [Step("the forward power is (below|above) {quantity}", "the forward power is below 50 W")]
    public void CheckPower(string direction, Power limit) =>
        Arguments.Compare("a forward power", Rf.Forward.Watts, direction, limit.Watts, watts => $"{new Power(watts)}");

    private static double Positive(string text, string what, string example, params (string, decimal)[] units) =>
        Quantity.Parse(text, what, example, units) is > 0 and var value
            ? (double)value
            : throw new InputException($"The {what} '{text}' must be above zero.");
}
