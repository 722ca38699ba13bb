namespace TunerBench.Firmware.Pic.Core;

/// <summary>The program has used a part of the chip that the bench lacks. The message names the part.</summary>
internal sealed class NotModelledException(string part) : Exception(part);
