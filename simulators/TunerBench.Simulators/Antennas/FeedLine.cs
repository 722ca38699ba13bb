using System.Numerics;

namespace TunerBench.Simulators.Antennas;

/// <summary>
/// A uniform line. Its loss is given at 10 MHz and grows with the root of the frequency, as the skin effect does.
/// </summary>
internal sealed record FeedLine(double Metres, double Ohms, double VelocityFactor, double DecibelsPer100Metres)
{
    private const double LightSpeed = 299_792_458;
    private const double RatedMegahertz = 10;

    public Impedance Transform(Impedance load, Frequency frequency)
    {
        var decibels = DecibelsPer100Metres / 100 * Metres * Math.Sqrt(frequency.Megahertz / RatedMegahertz);
        var nepers = decibels * Math.Log(10) / 20;
        var radians = frequency.Radians * Metres / (VelocityFactor * LightSpeed);
        var thereAndBack = Complex.Exp(-2 * new Complex(nepers, radians));
        var reflectionAtLoad = (load.Ohms - Ohms) / (load.Ohms + Ohms);
        return Impedance.FromReflection(reflectionAtLoad * thereAndBack, Ohms);
    }
}
