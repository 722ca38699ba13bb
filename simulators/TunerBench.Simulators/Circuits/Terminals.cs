using System.Numerics;
using System.Runtime.CompilerServices;

namespace TunerBench.Simulators.Circuits;

/// <summary>
/// Voltage and current at a point of a ladder, each a straight line in B, the susceptance of the ladder's one variable
/// capacitor. Keeping B unknown is what lets <see cref="BestMatch"/> solve for it.
/// </summary>
internal readonly record struct Terminals(Complex Volts, Complex VoltsPerB, Complex Amps, Complex AmpsPerB)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Terminals Series(Complex ohms) => new(Volts + (ohms * Amps), VoltsPerB + (ohms * AmpsPerB), Amps, AmpsPerB);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Terminals Shunt(Complex siemens) =>
        new(Volts, VoltsPerB, Amps + (siemens * Volts), AmpsPerB + (siemens * VoltsPerB));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Terminals ShuntCapacitor() => new(Volts, 0, Amps, TimesJ(Volts));

    /// <summary>Both are multiplied by jB, which leaves their ratio alone and keeps them linear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Terminals SeriesCapacitor() => new(Amps, TimesJ(Volts), 0, TimesJ(Amps));

    private static Complex TimesJ(Complex value) => new(-value.Imaginary, value.Real);
}
