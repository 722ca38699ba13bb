namespace TunerBench.Drivers.Dl4jal;

/// <summary>
/// How the coil and the capacitor are joined. The manual gives only the numbers; these meanings are assumed.
/// </summary>
public enum Variant
{
    /// <summary>Variant 0.</summary>
    Bypass,

    /// <summary>Variant 1.</summary>
    LowPassShuntAtRadio,

    /// <summary>Variant 2.</summary>
    LowPassShuntAtAntenna,

    /// <summary>Variant 3.</summary>
    HighPassShuntAtRadio,

    /// <summary>Variant 4.</summary>
    HighPassShuntAtAntenna,

    /// <summary>Variant 5.</summary>
    Series,
}

/// <summary>The radios that the remote can take its frequency from.</summary>
public enum CatSource
{
    /// <summary>The PicAStar.</summary>
    PicAStar = 1,

    /// <summary>The Yaesu FT-847.</summary>
    Ft847,

    /// <summary>The Icom IC-7300.</summary>
    Ic7300,

    /// <summary>The Elecraft K2.</summary>
    K2,

    /// <summary>PowerSDR.</summary>
    PowerSdr,

    /// <summary>The Yaesu FTDX101.</summary>
    Ftdx101,
}

/// <summary>Where the SymTuner learns the frequency.</summary>
public enum FrequencySource
{
    /// <summary>From the remote, as the manual recommends.</summary>
    Remote = 1,

    /// <summary>From its own RF counter.</summary>
    Counter,

    /// <summary>From both.</summary>
    Both,
}

/// <summary>Where a DL4JAL tuner stands.</summary>
/// <param name="L">The coil's step.</param>
/// <param name="C">The capacitor's step.</param>
/// <param name="Variant">The circuit.</param>
/// <param name="Antenna">1 to 5.</param>
/// <param name="Swr">Null where the answer has none, or there is no carrier.</param>
public sealed record TunerState(int L, int C, Variant Variant, int Antenna, Swr? Swr);
