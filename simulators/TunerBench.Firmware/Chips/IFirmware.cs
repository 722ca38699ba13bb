using TunerBench.Firmware.Code;
using TunerBench.Firmware.Coverage;

namespace TunerBench.Firmware.Chips;

/// <summary>An image that has been read and found fit for a board's chip. It is shared between stations.</summary>
internal interface IFirmware
{
    const int PinUarts = 256;

    /// <summary>The program's bytes, in which a display looks for the font that it is drawn with.</summary>
    ReadOnlyMemory<byte> Constants { get; }

    /// <summary>
    /// Whether a serial link on plain pins carries whole bytes, as UART <see cref="PinUarts"/> plus its RX pin.
    /// </summary>
    bool SendsBytesOnPins => false;

    /// <summary>Whether its chip runs outside the bench's process.</summary>
    bool HasOwnProcess => false;

    CodeMap Code { get; }

    /// <summary>A newly programmed chip.</summary>
    Chip Program(Instruments instruments);

    /// <exception cref="InputException">This build cannot give coverage.</exception>
    ICoverage NewCoverage();

    /// <exception cref="InputException">No debugger can work on this build.</exception>
    void RequireDebugger();
}
