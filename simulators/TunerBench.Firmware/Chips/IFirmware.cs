namespace TunerBench.Firmware.Chips;

/// <summary>An image that has been read and found fit for a board's chip. It is shared between stations.</summary>
internal interface IFirmware
{
    /// <summary>The program's bytes, in which a display looks for the font that it is drawn with.</summary>
    ReadOnlyMemory<byte> Constants { get; }

    /// <summary>A newly programmed chip.</summary>
    Chip Program();
}
