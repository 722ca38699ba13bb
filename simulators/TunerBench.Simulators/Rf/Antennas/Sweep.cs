using System.Numerics;

namespace TunerBench.Simulators.Rf;

/// <summary>An antenna known at a list of frequencies.</summary>
internal sealed class Sweep(string name, long[] hertz, Complex[] reflections) : IAntenna
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool Covers(Frequency frequency) => frequency.Hertz >= hertz[0] && frequency.Hertz <= hertz[^1];

    public Impedance At(Frequency frequency)
    {
        if (!Covers(frequency))
        {
            throw new InputException($"{name}: {frequency} is outside the sweep, which runs from {new Frequency(hertz[0])} to {new Frequency(hertz[^1])}. Choose a frequency inside it, or sweep wider.");
        }

        var found = Array.BinarySearch(hertz, frequency.Hertz);
        if (found >= 0)
        {
            return Impedance.FromReflection(reflections[found]);
        }

        var above = ~found;
        var share = (double)(frequency.Hertz - hertz[above - 1]) / (hertz[above] - hertz[above - 1]);
        return Impedance.FromReflection(Between(reflections[above - 1], reflections[above], share));
    }

    public override string ToString() => name;

    /// <summary>
    /// A feed line turns the reflection round the Smith chart without shrinking it. A straight line between two such
    /// points would cut towards the centre and invent a match, so size and angle are interpolated apart.
    /// </summary>
    private static Complex Between(Complex from, Complex to, double share)
    {
        if (from == Complex.Zero || to == Complex.Zero)
        {
            return from + ((to - from) * share);
        }

        var turn = (to / from).Phase;
        return Complex.FromPolarCoordinates(from.Magnitude + ((to.Magnitude - from.Magnitude) * share), from.Phase + (turn * share));
    }
}
