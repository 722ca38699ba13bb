using System.Numerics;

namespace TunerBench.Drivers.Matching;

/// <summary>One of relay12's banks, from the maker's table: twelve switched parts, then the fixed one.</summary>
internal sealed class RelayParts
{
    public const int Switched = 12;
    public const int Count = Switched + 1;

    public static readonly RelayParts Coils = new(1e-8, [1, 5, 9, 15, 27, 52, 82, 162, 282, 619, 1209, 2236, 57]);
    public static readonly RelayParts Capacitors = new(1e-12, [4, 6, 9, 16, 23, 48, 84, 164, 257, 497, 839, 1498, 29]);

    private const int MoreOnEachSide = 6;

    private readonly int[] codesByValue;
    private readonly double[] sortedValues;

    private RelayParts(double unit, int[] table)
    {
        Nominal = [.. table.Select(value => value * unit)];
        codesByValue = [.. Enumerable.Range(0, 1 << Switched).OrderBy(code => Sum(Nominal, code))];
        sortedValues = [.. codesByValue.Select(code => Sum(Nominal, code))];
    }

    public double[] Nominal { get; }

    public static double Sum(ReadOnlySpan<double> parts, int code) => parts[Switched] + SumSwitched(parts, code);

    public static double SumSwitched(ReadOnlySpan<double> parts, int code)
    {
        var sum = 0.0;
        while (code != 0)
        {
            var lowestPart = BitOperations.TrailingZeroCount(code);
            sum += parts[lowestPart];
            // Clears that part's bit.
            code &= code - 1;
        }

        return sum;
    }

    public int CodeNearest(double value) => codesByValue[Math.Min(PlaceOf(value), codesByValue.Length - 1)];

    /// <summary>The codes whose nominal value is within the share of this one, and a few more on each side.</summary>
    public ReadOnlySpan<int> CodesAround(double value, double share)
    {
        var start = Math.Max(0, PlaceOf(value * (1 - share)) - MoreOnEachSide);
        var end = Math.Min(codesByValue.Length, PlaceOf(value * (1 + share)) + MoreOnEachSide);
        return codesByValue.AsSpan(start..end);
    }

    private int PlaceOf(double value)
    {
        var found = Array.BinarySearch(sortedValues, value);
        return found < 0 ? ~found : found;
    }
}
