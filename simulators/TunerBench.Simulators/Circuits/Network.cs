using System.Numerics;

namespace TunerBench.Simulators.Circuits;

/// <summary>
/// A tuner's circuit. From the antenna back to the radio: the stray capacitance across the socket, the coil and the
/// capacitor as the <see cref="Circuit"/> joins them, then the stray inductance of the wiring. Bypass is a plain wire.
/// </summary>
internal sealed record Network(PartBank Coils, PartBank Capacitors, IReadOnlyList<Circuit> Circuits)
{
    public double CoilQ { get; init; } = double.PositiveInfinity;

    public double StrayInductance { get; init; }

    public double StrayCapacitance { get; init; }

    public Impedance Input(Setting setting, Frequency frequency, Impedance load)
    {
        var (volts, amps) = Solve(setting, frequency, load);
        return setting.Circuit == Circuit.Bypass ? load
            : amps == Complex.Zero ? new(1e12, 0)
            : Impedance.From(volts / amps);
    }

    /// <summary>The share of the power going in that reaches the antenna.</summary>
    public double Efficiency(Setting setting, Frequency frequency, Impedance load)
    {
        var (volts, amps) = Solve(setting, frequency, load);
        var seriesC =
            setting.Circuit >= Circuit.HighPassShuntAtRadio ? frequency.Radians * Capacitors.Value(setting.C) : 1;
        var taken = (volts * Complex.Conjugate(amps)).Real;
        return setting.Circuit == Circuit.Bypass ? 1
            : taken > 0 ? Math.Min(1, load.R * seriesC * seriesC / taken)
            : 0;
    }

    /// <summary>The load that would show this input impedance: what a tuner with a phase detector can work out.</summary>
    public Impedance LoadBehind(Setting setting, Frequency frequency, Impedance input)
    {
        // Volts and amps are both linear in the load, so two loads fix them.
        var (v0, i0) = Solve(setting, frequency, new(0, 0));
        var (v1, i1) = Solve(setting, frequency, new(1, 0));
        return setting.Circuit == Circuit.Bypass
            ? input
            : Impedance.From(((input.Ohms * i0) - v0) / (v1 - v0 - (input.Ohms * (i1 - i0))));
    }

    /// <summary>The radio's side of the circuit for one coil, with the capacitor left as an unknown.</summary>
    public Terminals TerminalsFor(Circuit circuit, double henries, double radians, Impedance load)
    {
        var coil = new Complex(radians * henries / CoilQ, radians * henries);
        var end = new Terminals(load.Ohms, 0, 1, 0).Shunt(new(0, radians * StrayCapacitance));
        end = circuit switch
        {
            Circuit.LowPassShuntAtRadio => end.Series(coil).ShuntCapacitor(),
            Circuit.LowPassShuntAtAntenna => end.ShuntCapacitor().Series(coil),
            Circuit.HighPassShuntAtRadio => end.SeriesCapacitor().Shunt(Admittance(coil)),
            Circuit.HighPassShuntAtAntenna => end.Shunt(Admittance(coil)).SeriesCapacitor(),
            _ => end.Series(coil).SeriesCapacitor(),
        };
        return end.Series(new(0, radians * StrayInductance));
    }

    private static Complex Admittance(Complex coil) => coil == Complex.Zero ? new(0, -1e12) : 1 / coil;

    private (Complex Volts, Complex Amps) Solve(Setting setting, Frequency frequency, Impedance load)
    {
        var end = TerminalsFor(setting.Circuit, Coils.Value(setting.L), frequency.Radians, load);
        var susceptance = frequency.Radians * Capacitors.Value(setting.C);
        return (end.Volts + (end.VoltsPerB * susceptance), end.Amps + (end.AmpsPerB * susceptance));
    }
}
