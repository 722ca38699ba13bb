using System.Numerics;
using TunerBench.Simulators.Time;

namespace TunerBench.Simulators.Circuits;

/// <summary>
/// Coils or capacitors that relays add to a fixed part, one for each bit of a code. Values are henries or farads.
/// </summary>
internal sealed class PartBank(double fixedPart, double[] switched, int? highestCode = null)
{
    private (double[] Values, int[] Codes)? byValue;

    public int HighestCode { get; } = highestCode ?? ((1 << switched.Length) - 1);

    public int Relays => switched.Length;

    /// <summary>A motor turns one part, so there is one error for the whole range and there are no contacts.</summary>
    public bool IsMotorDriven { get; init; }

    /// <summary>Every code in order of value, which need not be the order of the codes.</summary>
    public (double[] Values, int[] Codes) ByValue => byValue ??= Sort();

    /// <summary>Each part twice the one before, reaching <paramref name="most"/> at the highest code.</summary>
    public static PartBank Binary(double most, int highestCode, double fixedPart = 0, bool motor = false)
    {
        var bits = Enumerable.Range(0, BitOperations.Log2((uint)highestCode) + 1);
        var step = (most - fixedPart) / highestCode;
        return new(fixedPart, [.. bits.Select(bit => step * (1 << bit))], highestCode) { IsMotorDriven = motor };
    }

    public bool HasCode(int code) => code >= 0 && code <= HighestCode;

    public double Value(int code)
    {
        var sum = fixedPart;
        for (var bits = code; bits != 0; bits &= bits - 1)
        {
            sum += switched[BitOperations.TrailingZeroCount(bits)];
        }

        return sum;
    }

    /// <summary>The same bank as built: every part off by up to the tolerance.</summary>
    public PartBank Built(double tolerance, SeededRandom random)
    {
        double DrawFactor() => 1 + random.Between(-tolerance, tolerance);

        var common = DrawFactor();
        var parts = Array.ConvertAll(switched, part => part * (IsMotorDriven ? common : DrawFactor()));
        return new(fixedPart * common, parts, HighestCode) { IsMotorDriven = IsMotorDriven };
    }

    private (double[], int[]) Sort()
    {
        int[] codes = [.. Enumerable.Range(0, HighestCode + 1).OrderBy(Value)];
        return ([.. codes.Select(Value)], codes);
    }
}
