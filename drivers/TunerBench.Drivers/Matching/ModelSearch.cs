using TunerBench.Drivers.Relay12;

namespace TunerBench.Drivers.Matching;

/// <summary>
/// Matches in a handful of readings. The detector gives only the size of the reflection, but each reading puts the
/// antenna on a circle, and three circles cross in one point. So: probe three times, fit the antenna, jump to its
/// match, and refit with each new reading until that no longer helps.
/// </summary>
internal sealed class ModelSearch : IMatchSearch
{
    private const int MostReadings = 24;

    /// <summary>Nothing can be more than 0.07 better than this.</summary>
    private const double GoodEnough = 1.07;

    private const double WorthAnotherTrial = 0.02;

    /// <summary>A rival belief that fits within this much of the best one is still in the running.</summary>
    private const double Plausible = 6;

    // Each fit starts from the best earlier beliefs, and from fresh ones in case those are in the wrong valley.
    private const int BeliefsKept = 2;
    private const int FreshStarts = 3;

    /// <summary>
    /// The loads that the opening probes would match: far enough apart that their circles cross squarely.
    /// </summary>
    private static readonly Impedance[] ProbeLoads = [new(50, 0), new(200, -100), new(15, -25)];

    private readonly Frequency frequency;
    private readonly RememberedMatch? remembered;
    private readonly AntennaGrid grid;
    private readonly List<Observation> readings = [];
    private List<Belief> beliefs = [];
    private int probes;

    public ModelSearch(Frequency frequency, RememberedMatch? remembered)
    {
        this.frequency = frequency;
        this.remembered = remembered;
        grid = new(frequency);
        Best = remembered?.Setting ?? NextProbe();
        Next = Best;
    }

    public RelaySetting? Next { get; private set; }

    public RelaySetting Best { get; private set; }

    public double BestReflection { get; private set; } = 1;

    public bool MakesSense => beliefs.Count == 0 || beliefs[0].Misfit(readings) < MostBelievableMisfit;

    private int MostBelievableMisfit => 20 + (3 * readings.Count);

    private double BestSwr => Swr.FromReflection(BestReflection).Ratio;

    public void Learn(DetectorWords? words)
    {
        var reading = Observe(Next!.Value, words);
        readings.Add(reading);
        grid.Score(reading);
        if (words is not null && reading.Reflection < BestReflection)
        {
            Best = reading.Setting;
            BestReflection = reading.Reflection;
        }

        Next = NextTrial();
    }

    private static Observation Observe(RelaySetting setting, DetectorWords? words)
    {
        if (words is not { } read)
        {
            // The radio folded back so far that the trial can only have been a very bad one.
            return new(setting, Reflection: 0.9, Spread: 0.15);
        }

        const double MostReflection = 1.05;
        var noise = 0.002 + (0.003 * read.Reflection);
        var rounding = 1.0 / read.Forward;
        var clipping = read.Forward >= DetectorWords.FullScale ? 0.2 * read.Reflection : 0;
        return new(setting, Math.Min(read.Reflection, MostReflection), noise + rounding + clipping);
    }

    private RelaySetting? NextTrial()
    {
        if (MemoryHolds() || BestSwr <= GoodEnough || readings.Count == MostReadings)
        {
            return null;
        }

        return readings.Count < ProbeLoads.Length ? NextProbe() : NextJump();
    }

    private bool MemoryHolds()
    {
        const double MostDrift = 0.03;
        const double WorstKept = 1.5;
        return readings.Count == 1
            && remembered is not null
            && BestSwr <= Math.Min(remembered.Swr.Ratio + MostDrift, WorstKept);
    }

    private RelaySetting NextProbe()
    {
        var load = ProbeLoads[probes];
        probes++;
        var setting = new TrialPicker(new(frequency, load), anchor: null).Pick();
        // On the high bands several probes can fall on the smallest parts.
        return HasTried(setting) ? setting with { L = setting.L + (8 * probes) } : setting;
    }

    private RelaySetting? NextJump()
    {
        var fresh = grid.Likeliest(FreshStarts).Select(load => new Belief(frequency, load));
        var starts = beliefs.Take(BeliefsKept).Concat(fresh);
        beliefs = [.. starts.Select(start => start.FittedTo(readings)).OrderBy(belief => belief.Misfit(readings))];
        var least = beliefs[0].Misfit(readings);
        foreach (var belief in beliefs.TakeWhile(belief => belief.Misfit(readings) <= least + Plausible))
        {
            var trial = new TrialPicker(belief, Best).Pick();
            if (!HasTried(trial) && Swr.FromReflection(belief.Predict(trial)).Ratio < BestSwr - WorthAnotherTrial)
            {
                return trial;
            }
        }

        return null;
    }

    private bool HasTried(RelaySetting setting) => readings.Exists(reading => reading.Setting == setting);
}
