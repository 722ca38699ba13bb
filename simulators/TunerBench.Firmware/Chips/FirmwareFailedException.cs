namespace TunerBench.Firmware.Chips;

/// <summary>The firmware crashed, halted, or took the emulator with it.</summary>
internal sealed class FirmwareFailedException(string message) : Exception(message);
