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

    /// <summary>The fit ends when only a smaller share of a step than this is left to try.</summary>
    private const double LeastReach = 1e-3;

    /// <summary>The fit ends when a step lowers the misfit by less than this.</summary>
    private const double LeastGain = 0.02;

    /// <summary>The prior on a step of the antenna, wide enough to leave it to the readings.</summary>
    private const double AntennaSpread = 2;

    // Bounds that keep one wild step from ruining a fit.
    private const double LongestResistanceStep = 2;
    private const double LeastResistance = 0.05;
    private const double MostResistance = 1e5;
    private const double MostPartError = 10;

    /// <summary>
    /// Residuals beyond this many deviations count less and less, so that one false reading cannot ruin a fit.
    /// </summary>
    private const double OutlierFrom = 4;

    /// <summary>The fixed parts also stand for wiring that the table may leave out.</summary>
    private const double FixedSpread = 0.07;

    private readonly double radians;

    /// <summary>
    /// Each part's error, in units of its spread. The first two places are the antenna's and stay zero.
    /// </summary>
    private readonly double[] errors;

    private readonly double[] coils = new double[RelayParts.Count];
    private readonly double[] capacitors = new double[RelayParts.Count];

    public Belief(Frequency frequency, Impedance load)
        : this(frequency.Radians, load, new double[Unknowns]) { }

    private Belief(double radians, Impedance load, double[] errors)
    {
        this.radians = radians;
        this.errors = errors;
        Load = load;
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
        var belief = this;
        var misfit = Misfit(readings);
        var reach = 1.0;
        for (var steps = 0; steps < MostSteps && reach > LeastReach; steps++)
        {
            var next = belief.Step(readings, reach);
            var nextMisfit = next.Misfit(readings);
            if (nextMisfit < misfit)
            {
                if (misfit - nextMisfit < LeastGain)
                {
                    return next;
                }

                belief = next;
                misfit = nextMisfit;
                reach = Math.Min(1, reach * 2);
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
        new(Math.Clamp(load.R * Math.Exp(along), LeastResistance, MostResistance), load.X + (load.R * across));

    /// <summary>1 for a part that the code switches in, and for the fixed one; otherwise 0.</summary>
    private static int InCircuit(int code, int part) => ((code | (1 << RelayParts.Switched)) >> part) & 1;

    private double Residual(Observation reading) => (reading.Reflection - Predict(reading.Setting)) / reading.Spread;

    /// <summary>
    /// There are fewer readings than unknowns, so the step is solved for in the space of the readings.
    /// </summary>
    private Belief Step(List<Observation> readings, double reach)
    {
        var slopes = new double[readings.Count][];
        var gaps = new double[readings.Count];
        for (var i = 0; i < readings.Count; i++)
        {
            var residual = Residual(readings[i]);
            var trust = 1 / Math.Sqrt(1 + Math.Pow(residual / OutlierFrom, 2));
            slopes[i] = Slopes(readings[i].Setting, trust / readings[i].Spread);
            gaps[i] = (trust * residual) + SmallMatrix.Dot(slopes[i], errors);
        }

        var target = SmallMatrix.LeastNormFit(slopes, gaps);
        var along = Math.Clamp(target[0] * AntennaSpread * reach, -LongestResistanceStep, LongestResistanceStep);
        var across = target[1] * AntennaSpread * reach;

        // The target's array is reused for the next belief's errors.
        Array.Clear(target, 0, FirstCoil);
        for (var i = FirstCoil; i < Unknowns; i++)
        {
            target[i] = Math.Clamp(double.Lerp(errors[i], target[i], reach), -MostPartError, MostPartError);
        }

        return new(radians, Moved(Load, along, across), target);
    }

    private double[] Slopes(RelaySetting setting, double weight)
    {
        const double Nudge = 1e-6;
        var ladder = LadderAt(setting);
        var here = ladder.Reflection(Load);
        double Slope(Ladder nudged, Impedance load) => (nudged.Reflection(load) - here) / Nudge * weight;

        var slopes = new double[Unknowns];
        slopes[0] = Slope(ladder, Moved(Load, Nudge, 0)) * AntennaSpread;
        slopes[1] = Slope(ladder, Moved(Load, 0, Nudge)) * AntennaSpread;
        var perOhm = Slope(ladder with { Coil = ladder.Coil * (1 + Nudge) }, Load) / ladder.Coil;
        var perSiemens = Slope(ladder with { Capacitor = ladder.Capacitor * (1 + Nudge) }, Load) / ladder.Capacitor;
        for (var part = 0; part < RelayParts.Count; part++)
        {
            slopes[FirstCoil + part] =
                InCircuit(setting.L, part) * perOhm * radians * RelayParts.Coils.Nominal[part] * SpreadOf(part);
            slopes[FirstCapacitor + part] =
                InCircuit(setting.C, part)
                * perSiemens
                * radians
                * RelayParts.Capacitors.Nominal[part]
                * SpreadOf(part);
        }

        return slopes;
    }
}
