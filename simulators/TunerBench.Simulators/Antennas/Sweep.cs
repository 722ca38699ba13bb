using System.Numerics;

namespace TunerBench.Simulators.Antennas;

/// <summary>An antenna known at a list of frequencies.</summary>
internal sealed class Sweep(string name, long[] hertz, Complex[] reflections) : IAntenna
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool Covers(Frequency frequency) => frequency.Hertz >= hertz[0] && frequency.Hertz <= hertz[^1];

    public Impedance At(Frequency frequency)
    {
        if (!Covers(frequency))
        {
            throw new InputException(
                $"{name}: {frequency} is outside the sweep, which runs from {new Frequency(hertz[0])} to {new Frequency(hertz[^1])}. Choose a frequency inside it, or sweep wider."
            );
        }

        var found = Array.BinarySearch(hertz, frequency.Hertz);
        if (found >= 0)
        {
            return Impedance.FromReflection(reflections[found]);
        }

        var above = ~found;
        var share = (double)(frequency.Hertz - hertz[above - 1]) / (hertz[above] - hertz[above - 1]);
        var (from, to) = (reflections[above - 1], reflections[above]);
        return Impedance.FromReflection(RunsStraight(above) ? from + ((to - from) * share) : Around(from, to, share));
    }

    public override string ToString() => name;

    /// <summary>
    /// A feed line turns the reflection round the Smith chart without shrinking it. A straight line between two such
    /// points would cut towards the centre and invent a match, so size and angle are interpolated apart.
    /// </summary>
    private static Complex Around(Complex from, Complex to, double share) =>
        Complex.FromPolarCoordinates(
            double.Lerp(from.Magnitude, to.Magnitude, share),
            from.Phase + ((to / from).Phase * share)
        );

    /// <summary>
    /// A true resonance does pass through the centre. It shows as a path that turns much less, from one step to the
    /// next, than the points turn about the centre; on a rotation the two are the same.
    /// </summary>
    private bool RunsStraight(int above)
    {
        var (from, to) = (reflections[above - 1], reflections[above]);
        bool Continues(Complex neighbouringStep) =>
            Math.Abs((neighbouringStep / (to - from)).Phase) < Math.Min(0.6, Math.Abs((to / from).Phase) / 2);
        return from == Complex.Zero
            || to == Complex.Zero
            || (
                above >= 2
                && above + 1 < reflections.Length
                && Continues(from - reflections[above - 2])
                && Continues(reflections[above + 1] - to)
            );
    }
}
