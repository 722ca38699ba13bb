namespace TunerBench.Steps.Bindings;

[Binding]
[Description("2. The antenna")]
internal sealed class AntennaSteps(Station station)
{
    [Step("an? antenna of ([^,]+?) ?(?:ohms?|Ω)", "an antenna of 120-j80 ohms", Note = "With no antenna step, the station has a 50 ohm dummy load.")]
    public void UseImpedance(string ohms) => station.World.Rf.Antenna = new FixedAntenna(Impedance.Parse(ohms));

    [Step("(?:the|an?) antenna {text}", "the antenna \"dipole-40m\"", Note = "A built-in sweep, or a file's path from the feature file's folder.")]
    public void UseFile(string name) => station.UseAntenna(Antennas.Named(name, station.Options.Folder));

    [Step("the SWR is (below|above) ([\\d.,]+(?::1)?)", "the SWR is below 1.5", Note = "Or above. The true SWR at the radio's socket, on its transmit frequency.")]
    public void CheckSwr(string direction, Swr limit)
    {
        _ = station.Radio;
        Arguments.Compare("an SWR", station.World.Rf.AtRadio.Swr.Ratio, direction, limit.Ratio, ratio => $"{new Swr(ratio)}");
    }

    [Step("the forward power is (below|above) {quantity}", "the forward power is below 50 W")]
    public void CheckPower(string direction, Power limit)
    {
        _ = station.Radio;
        Arguments.Compare("a forward power", station.World.Rf.Forward.Watts, direction, limit.Watts, watts => $"{new Power(watts)}");
    }
}
