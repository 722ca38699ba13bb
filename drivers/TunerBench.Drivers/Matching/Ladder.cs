using TunerBench.Drivers.Relay12;

namespace TunerBench.Drivers.Matching;

/// <summary>
/// An L-network's circuit, as the driver thinks of it. Reactances are in ohms and susceptances in siemens.
/// </summary>
internal readonly record struct Ladder(double Coil, double Capacitor, CapacitorSide Side)
{
    /// <summary>Typical of air and toroid coils; the fit absorbs most of an error here.</summary>
    private const double CoilQ = 150;

    private const double Z0 = Impedance.Reference;

    /// <summary>The size of the reflection at the input.</summary>
    public double Reflection(Impedance load)
    {
        var (r, x) = Side == CapacitorSide.Antenna ? Shunted(load.R, load.X) : (load.R, load.X);
        r += Coil / CoilQ;
        x += Coil;
        if (Side == CapacitorSide.Radio)
        {
            (r, x) = Shunted(r, x);
        }

        return Math.Sqrt((((r - Z0) * (r - Z0)) + (x * x)) / (((r + Z0) * (r + Z0)) + (x * x)));
    }

    /// <summary>The capacitor that leaves no reactance with this coil. It may be negative.</summary>
    public static double IdealCapacitor(double coil, CapacitorSide side, Impedance load)
    {
        static double Cancels(double r, double x) => x / ((r * r) + (x * x));
        return side == CapacitorSide.Radio
            ? Cancels(load.R + (coil / CoilQ), load.X + coil)
            : Cancels(load.R, load.X) + Cancels(Z0 - (coil / CoilQ), coil);
    }

    private (double R, double X) Shunted(double r, double x)
    {
        var real = 1 - (Capacitor * x);
        var imaginary = Capacitor * r;
        var size = (real * real) + (imaginary * imaginary);
        return (r / size, ((x * real) - (r * imaginary)) / size);
    }
}
