namespace TunerBench.Simulators.Faults;

/// <summary>Which relays of one bank are stuck, with a bit for each, and how.</summary>
internal sealed record StuckRelays(bool AreCoils, int Mask, bool AreOn);
