using TunerBench.Firmware.Coverage;
using TunerBench.Firmware.Debugging;

namespace TunerBench.Firmware.Chips;

/// <summary>What the command line has attached to the firmware of a run. Each costs speed, so none is usual.</summary>
internal sealed record Instruments
{
    public static Instruments None { get; } = new();

    public (IFirmware Firmware, DebugPort Port)? Debugged { get; init; }

    public IReadOnlyDictionary<IFirmware, ICoverage> Coverage { get; init; } = new Dictionary<IFirmware, ICoverage>();

    /// <summary>Whether every change of a pin, and every reading of the ADC, is kept.</summary>
    public bool RecordsPins { get; init; }

    /// <summary>
    /// Whether an AVR runs one instruction at a time, as it also does for coverage. It then skips no idle loop, and
    /// remarks on each read that an interrupt could come in the middle of.
    /// </summary>
    public bool RunsSingly { get; init; }

    public DebugPort? DebugPortOf(IFirmware firmware) => Debugged?.Firmware == firmware ? Debugged.Value.Port : null;
}
