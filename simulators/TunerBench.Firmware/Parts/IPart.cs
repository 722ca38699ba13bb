namespace TunerBench.Firmware.Parts;

internal interface IPart
{
    /// <summary>As the power comes back.</summary>
    void Reset();
}
