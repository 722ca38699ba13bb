namespace TunerBench.Drivers.Icom;

/// <summary>The facts about a radio that the driver needs.</summary>
public sealed class IcomModel
{
    private static readonly (int Count, double Swr)[] SwrMeter = [(0, 1), (48, 1.5), (80, 2), (120, 3), (240, 6)];

    private readonly (double Least, double Most) watts;
    private readonly (int Count, double Watts)[] powerMeter;

    private IcomModel(string name, byte address, (double, double) watts, (int, double)[] powerMeter)
    {
        Name = name;
        Address = address;
        this.watts = watts;
        this.powerMeter = powerMeter;
    }

    /// <summary>The IC-7300.</summary>
    public static IcomModel Ic7300 { get; } =
        new("IC-7300", 0x94, (2, 100), [(0, 0), (21, 5), (43, 10), (83, 20), (143, 50), (213, 100)])
        {
            ReachesOtherVfo = true,
        };

    /// <summary>The IC-7700, with any firmware.</summary>
    public static IcomModel Ic7700 { get; } =
        new("IC-7700", 0x74, (5, 200), [(0, 0), (21, 10), (43, 20), (143, 100), (212, 200), (255, 250)])
        {
            HasAntennaSwitch = true,
        };

    /// <summary>The maker's name for it.</summary>
    public string Name { get; }

    /// <summary>Its CI-V address as it leaves the factory.</summary>
    public byte Address { get; }

    /// <summary>Whether every firmware has commands 25 and 26.</summary>
    internal bool ReachesOtherVfo { get; private init; }

    internal bool HasAntennaSwitch { get; private init; }

    /// <summary>The highest level that stays at or under the power, in any mode but AM.</summary>
    internal int LevelFor(Power power)
    {
        var share = (power.Watts - watts.Least) / (watts.Most - watts.Least);
        return (int)Math.Clamp(share * CivNumbers.HighestLevel, 0, CivNumbers.HighestLevel);
    }

    internal Power PowerOnMeter(double count) => new(Interpolate(powerMeter, count));

    internal static Swr SwrOnMeter(double count) => new(Interpolate(SwrMeter, count));

    private static double Interpolate(ReadOnlySpan<(int Count, double Value)> scale, double count)
    {
        var upper = 1;
        while (upper < scale.Length - 1 && scale[upper].Count < count)
        {
            upper++;
        }

        var below = scale[upper - 1];
        var above = scale[upper];
        return double.Lerp(below.Value, above.Value, (count - below.Count) / (above.Count - below.Count));
    }
}
