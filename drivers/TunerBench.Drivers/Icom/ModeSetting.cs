namespace TunerBench.Drivers.Icom;

/// <summary>Operating modes, by their CI-V bytes.</summary>
public enum IcomMode
{
    /// <summary>Lower sideband.</summary>
    Lsb = 0x00,

    /// <summary>Upper sideband.</summary>
    Usb = 0x01,

    /// <summary>Amplitude modulation.</summary>
    Am = 0x02,

    /// <summary>Morse.</summary>
    Cw = 0x03,

    /// <summary>Radioteletype.</summary>
    Rtty = 0x04,

    /// <summary>Frequency modulation.</summary>
    Fm = 0x05,

    /// <summary>Morse on the other sideband.</summary>
    CwReverse = 0x07,

    /// <summary>Radioteletype with mark and space exchanged.</summary>
    RttyReverse = 0x08,

    /// <summary>Phase-shift keying, on the IC-7700.</summary>
    Psk = 0x12,

    /// <summary>Phase-shift keying on the other sideband.</summary>
    PskReverse = 0x13,
}

/// <summary>A VFO's mode with what a change of mode also resets.</summary>
/// <param name="Mode">The mode.</param>
/// <param name="Data">0 for no data mode.</param>
/// <param name="Filter">1 to 3.</param>
public readonly record struct ModeSetting(IcomMode Mode, int Data = 0, int Filter = 1);
