using System.Numerics;

namespace TunerBench.Simulators.Antennas;

/// <summary>Collects a file's points in any order, and holds the checks that every format shares.</summary>
internal sealed class SweepBuilder(string name)
{
    /// <summary>A drifted calibration gives a little over 1; more than this is a wrong format or a wrong column.</summary>
    private const double MostReflection = 1.2;

    /// <summary>What a reflection over 1 becomes: no passive antenna can give back more than it gets.</summary>
    private const double NearlyTotal = 0.9999;

    private readonly SortedDictionary<long, (Complex Reflection, int Line)> points = [];
    private readonly List<(int Line, double Size)> overUnity = [];

    public List<string> Warnings { get; } = [];

    public InputException Error(int line, string cause) => new($"{name}:{line}: {cause}");

    public void Warn(int line, string cause) => Warnings.Add($"{name}:{line}: {cause}");

    public void Add(int line, double hertz, Impedance impedance)
    {
        var reflection = impedance.Reflection;
        if (hertz is not (>= 0 and < 1e12) || !Complex.IsFinite(reflection))
        {
            throw Error(line, "the frequency or the impedance is out of range.");
        }

        if (reflection.Magnitude > MostReflection)
        {
            throw Error(
                line,
                Invariant(
                    $"a reflection of {reflection.Magnitude:0.00} is far more than any antenna can give. Check that the header names the right format and columns."
                )
            );
        }

        if (reflection.Magnitude > 1 + 1e-9)
        {
            overUnity.Add((line, reflection.Magnitude));
            reflection *= NearlyTotal / reflection.Magnitude;
        }

        // Analysers that sweep in segments measure the joins twice, and get nearly the same.
        var whole = (long)Math.Round(hertz);
        if (!points.TryAdd(whole, (reflection, line)) && (points[whole].Reflection - reflection).Magnitude > 0.05)
        {
            throw Error(
                line,
                $"{new Frequency(whole)} is also on line {points[whole].Line}, with another value. Keep one of the two."
            );
        }
    }

    public Sweep Build()
    {
        if (points.Count == 0)
        {
            throw new InputException(
                $"{name}: the file holds no measurements. Expected Touchstone, RigExpert .asd, or CSV with a frequency, R and X on each row."
            );
        }

        if (overUnity.Count > 0)
        {
            Warn(
                overUnity[0].Line,
                Invariant(
                    $"the reflection is over 1 at {overUnity.Count} of {points.Count} points (up to {overUnity.Max(point => point.Size):0.000}), as from a drifted calibration. They count as a near-total reflection."
                )
            );
        }

        return new(name, [.. points.Keys], [.. points.Values.Select(point => point.Reflection)])
        {
            Warnings = Warnings,
        };
    }
}
