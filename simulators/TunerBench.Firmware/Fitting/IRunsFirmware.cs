namespace TunerBench.Firmware.Fitting;

internal interface IRunsFirmware : IDisposable
{
    FittedBoard Fitted { get; }
}
