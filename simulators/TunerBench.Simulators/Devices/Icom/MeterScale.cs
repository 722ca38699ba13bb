namespace TunerBench.Simulators.Devices.Icom;

/// <summary>Straight lines between a meter's documented points; the last one is carried on to full scale.</summary>
internal sealed class MeterScale(params (int Count, double Value)[] points)
{
    public static readonly MeterScale Swr = new((0, 1), (48, 1.5), (80, 2), (120, 3), (240, 6));

    public (int Count, double Value)[] Points => points;

    public int CountOf(double value)
    {
        var (low, high) = Segment(point => point.Value >= value);
        return (int)
            Math.Clamp(
                Math.Round(low.Count + ((value - low.Value) * (high.Count - low.Count) / (high.Value - low.Value))),
                0,
                255
            );
    }

    public double ValueOf(int count)
    {
        var (low, high) = Segment(point => point.Count >= count);
        return low.Value + ((count - low.Count) * (high.Value - low.Value) / (high.Count - low.Count));
    }

    public override string ToString() =>
        string.Join(", ", points.Select(point => Invariant($"{point.Count} is {point.Value}")));

    private ((int Count, double Value), (int Count, double Value)) Segment(Predicate<(int Count, double Value)> isAbove)
    {
        var above = Array.FindIndex(points, 1, isAbove) is >= 0 and var found ? found : points.Length - 1;
        return (points[above - 1], points[above]);
    }
}
