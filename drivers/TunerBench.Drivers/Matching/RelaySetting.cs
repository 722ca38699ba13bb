// These belong to relay12's public API. They are in this folder so that the search does not depend on the driver's.
namespace TunerBench.Drivers.Relay12;

/// <summary>Where an L-network's shunt capacitor sits.</summary>
public enum CapacitorSide
{
    /// <summary>Across the input, for loads below 50 ohms.</summary>
    Radio,

    /// <summary>Across the antenna, for loads above 50 ohms.</summary>
    Antenna,
}

/// <summary>A state of relay12's relays. A higher code is not always a higher value.</summary>
/// <param name="L">The coil code, 0 to 4095.</param>
/// <param name="C">The capacitor code, 0 to 4095.</param>
/// <param name="Side">Where the capacitor sits.</param>
public readonly record struct RelaySetting(int L, int C, CapacitorSide Side);

/// <summary>relay12's four voltages, each the sum of ten 10-bit samples.</summary>
/// <param name="Forward">The forward wave.</param>
/// <param name="Reflected">The reflected wave.</param>
/// <param name="Antenna">The RF at the antenna.</param>
/// <param name="Supply">The power supply.</param>
public readonly record struct DetectorWords(int Forward, int Reflected, int Antenna, int Supply)
{
    internal const int FullScale = 10 * 1023;

    /// <summary>Only the ratio is used, because the detector's scale is not documented.</summary>
    internal double Reflection => Forward > 0 ? (double)Reflected / Forward : 1;
}
