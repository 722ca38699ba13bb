using System.Numerics;

namespace TunerBench.Simulators.Antennas;

/// <summary>A size and an angle, in the units that instruments write.</summary>
internal static class Polar
{
    public static Complex FromDegrees(double size, double degrees) =>
        Complex.FromPolarCoordinates(size, degrees * Math.PI / 180);

    public static Complex FromDecibels(double decibels, double degrees) =>
        FromDegrees(Math.Pow(10, decibels / 20), degrees);
}
