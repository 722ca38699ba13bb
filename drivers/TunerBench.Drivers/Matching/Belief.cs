using TunerBench.Drivers.Relay12;

namespace TunerBench.Drivers.Matching;

/// <summary>A reading of the reflection's size, with how far it may be off.</summary>
internal readonly record struct Observation(RelaySetting Setting, double Reflection, double Spread);

/// <summary>
/// A guess at the antenna and at how far each of the tuner's parts is from its nominal value. It is fitted to the
/// readings by damped Gauss-Newton steps, with the parts held to their tolerance by a prior.
/// </summary>
internal sealed class Belief
{
    /// <summary>The standard deviation of a part that is anywhere within 5%.</summary>
    public const double PartSpread = 0.03;

    private const int FirstCoil = 2;
    private const int FirstCapacitor = FirstCoil + RelayParts.Count;
    private const int Unknowns = FirstCapacitor + RelayParts.Count;
    private const int MostSteps = 25;

    /// <summary>Residuals beyond this many deviations count less and less, so that one false reading cannot ruin a fit.</summary>
    private const double OutlierFrom = 4;

    /// <summary>The fixed parts also stand for wiring that the table may leave out.</summary>
    private const double FixedSpread = 0.07;

    private readonly double radians;

    /// <summary>Each part's error, in units of its spread. The first two places are the antenna's and stay zero.</summary>
    private readonly double[] errors;

    private readonly double[] coils = new double[RelayParts.Count];
    private readonly double[] capacitors = new double[RelayParts.Count];

    public Belief(Frequency frequency, Impedance load)
        : this(frequency.Radians, load, new double[Unknowns]) { }

    private Belief(double radians, Impedance load, double[] errors)
    {
        (this.radians, Load, this.errors) = (radians, load, errors);
        for (var part = 0; part < RelayParts.Count; part++)
        {
            coils[part] = radians * RelayParts.Coils.Nominal[part] * (1 + (SpreadOf(part) * errors[FirstCoil + part]));
            capacitors[part] =
                radians * RelayParts.Capacitors.Nominal[part] * (1 + (SpreadOf(part) * errors[FirstCapacitor + part]));
        }
    }

    public Impedance Load { get; }

    public double Radians => radians;

    /// <summary>Each coil's reactance as believed.</summary>
    public ReadOnlySpan<double> Coils => coils;

    /// <summary>Each capacitor's susceptance as believed.</summary>
    public ReadOnlySpan<double> Capacitors => capacitors;

    public Ladder LadderAt(RelaySetting setting) =>
        new(RelayParts.Sum(coils, setting.L), RelayParts.Sum(capacitors, setting.C), setting.Side);

    public double Predict(RelaySetting setting) => LadderAt(setting).Reflection(Load);

    /// <summary>Like chi-squared: near the number of readings, or less, for a belief that explains them.</summary>
    public double Misfit(List<Observation> readings)
    {
        var misfit = 0.0;
        foreach (var error in errors)
        {
            misfit += error * error;
        }

        foreach (var reading in readings)
        {
            misfit += OutlierFrom * OutlierFrom * Math.Log(1 + Math.Pow(Residual(reading) / OutlierFrom, 2));
        }

        return misfit;
    }

    public Belief FittedTo(List<Observation> readings)
    {
        var (belief, misfit, reach) = (this, Misfit(readings), 1.0);
        for (var steps = 0; steps < MostSteps && reach > 1e-3; steps++)
        {
            var next = belief.Step(readings, reach);
            var nextMisfit = next.Misfit(readings);
            if (nextMisfit < misfit)
            {
                (belief, reach) = (next, misfit - nextMisfit < 0.02 ? 0 : Math.Min(1, reach * 2));
                misfit = nextMisfit;
            }
            else
            {
                reach /= 4;
            }
        }

        return belief;
    }

    private static double SpreadOf(int part) => part == RelayParts.Switched ? FixedSpread : PartSpread;

    /// <summary>Steps are in units of the resistance, in which equal steps change the SWR equally.</summary>
    private static Impedance Moved(Impedance load, double along, double across) =>
        new(Math.Clamp(load.R * Math.Exp(along), 0.05, 1e5), load.X + (load.R * across));

    private double Residual(Observation reading) => (reading.Reflection - Predict(reading.Setting)) / reading.Spread;

    /// <summary>There are fewer readings than unknowns, so the step is solved for in the space of the readings.</summary>
    private Belief Step(List<Observation> readings, double reach)
    {
        const double AntennaSpread = 2;
        var slopes = new double[readings.Count][];
        var gaps = new double[readings.Count];
        for (var i = 0; i < readings.Count; i++)
        {
            var residual = Residual(readings[i]);
            var trust = 1 / Math.Sqrt(1 + Math.Pow(residual / OutlierFrom, 2));
            slopes[i] = Slopes(readings[i].Setting, trust / readings[i].Spread, AntennaSpread);
            gaps[i] = (trust * residual) + SmallMatrix.Dot(slopes[i], errors);
        }

        var target = SmallMatrix.LeastNormFit(slopes, gaps);
        var (along, across) = (target[0] * AntennaSpread * reach, target[1] * AntennaSpread * reach);
        for (var i = 0; i < Unknowns; i++)
        {
            target[i] = i < FirstCoil ? 0 : Math.Clamp(double.Lerp(errors[i], target[i], reach), -10, 10);
        }

        return new(radians, Moved(Load, Math.Clamp(along, -2, 2), across), target);
    }

    private double[] Slopes(RelaySetting setting, double weight, double antennaSpread)
    {
        const double Nudge = 1e-6;
        var ladder = LadderAt(setting);
        var here = ladder.Reflection(Load);
        double Slope(Ladder nudged, Impedance load) => (nudged.Reflection(load) - here) / Nudge * weight;

        var slopes = new double[Unknowns];
        slopes[0] = Slope(ladder, Moved(Load, Nudge, 0)) * antennaSpread;
        slopes[1] = Slope(ladder, Moved(Load, 0, Nudge)) * antennaSpread;
        var perOhm = Slope(ladder with { Coil = ladder.Coil * (1 + Nudge) }, Load) / ladder.Coil;
        var perSiemens = Slope(ladder with { Capacitor = ladder.Capacitor * (1 + Nudge) }, Load) / ladder.Capacitor;
        for (var part = 0; part < RelayParts.Count; part++)
        {
            int InCircuit(int code) => ((code | (1 << RelayParts.Switched)) >> part) & 1;
            slopes[FirstCoil + part] =
                InCircuit(setting.L) * perOhm * radians * RelayParts.Coils.Nominal[part] * SpreadOf(part);
            slopes[FirstCapacitor + part] =
                InCircuit(setting.C) * perSiemens * radians * RelayParts.Capacitors.Nominal[part] * SpreadOf(part);
        }

        return slopes;
    }
}
