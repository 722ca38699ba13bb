namespace TunerBench.Simulators.Devices.Dl4jal;

[Flags]
internal enum FrequencySource
{
    Remote = 1,
    Counter = 2,
    Both = 3,
}

/// <summary>What the processor's EEPROM holds. With no lock-out level set, the model's applies.</summary>
internal sealed record Dl4jalSettings(
    int Antenna = 1,
    FrequencySource Source = FrequencySource.Both,
    int? LockOutDbm = null
);
