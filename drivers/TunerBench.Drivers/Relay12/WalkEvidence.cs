using TunerBench.Drivers.Matching;

namespace TunerBench.Drivers.Relay12;

/// <summary>Two settings that differ in one relay.</summary>
internal readonly record struct Toggle(RelaySetting First, RelaySetting Second);

/// <summary>
/// What a relay walk has read, and which stuck relays explain it. One that is stuck on changes what every other seems
/// to do, so no relay is judged alone: whole guesses are compared with all the readings.
/// </summary>
internal sealed class WalkEvidence(Frequency frequency)
{
    /// <summary>How much better a guess must fit than its rival, in squared standard deviations.</summary>
    private const double EnoughToClear = 14;

    /// <summary>More, since with 24 relays to judge, noise alone would now and then blame one.</summary>
    private const double EnoughToBlame = 25;

    /// <summary>A relay is called stuck only for a gain of this much.</summary>
    private const double PriceOfBlame = 4;

    /// <summary>How far a toggle's effect may be from the nominal parts', as a share of it.</summary>
    private const double PartSpread = 0.2;

    private static readonly int[] CompanionCapacitors = [0, 16, 32, 64, 96, 128, 256, 384, 512, 1024, 2048];
    private static readonly int[] CompanionCoils = [0, 64, 256, 512];

    private readonly Belief nominal = new(frequency, new(Impedance.Reference, 0));
    private readonly Dictionary<RelaySetting, double> predictions = [];
    private readonly List<(Toggle Toggle, double First, double Second)> readings = [];

    public StuckRelays Best { get; private set; }

    public int Count => readings.Count;

    public void Add(Toggle toggle, double first, double second) => readings.Add((toggle, first, second));

    /// <summary>Finds the best guess, by changing one or two relays at a time.</summary>
    public void Weigh()
    {
        StuckRelays before;
        do
        {
            before = Best;
            var near = StuckRelays.Everyone.SelectMany(before.Variants).Distinct().OrderBy(Price).Take(6).ToList();
            Best = near.SelectMany(guess => StuckRelays.Everyone.SelectMany(guess.Variants))
                .Prepend(before)
                .MinBy(Price);
        } while (Best != before);
    }

    /// <summary>
    /// A guess that says the opposite about this relay and fits nearly as well; null if there is none.
    /// </summary>
    public StuckRelays? Rival(int relay)
    {
        var opposite = Best.Variants(relay).Where(guess => guess.Includes(relay) != Best.Includes(relay));

        // If it were wrongly blamed, another might be at fault; if wrongly cleared, a blamed one might be sound.
        var others = StuckRelays.Everyone.Where(other =>
            other != relay && (Best.Includes(relay) || Best.Includes(other))
        );
        var rival = opposite.SelectMany(guess => others.SelectMany(guess.Variants).Prepend(guess)).MinBy(Misfit);
        var enough = Best.Includes(relay) ? EnoughToBlame : EnoughToClear;
        return Misfit(rival) - Misfit(Best) < enough ? rival : null;
    }

    /// <summary>The toggle of this relay on which the two guesses disagree most, and by how many deviations.</summary>
    public (Toggle Toggle, double Worth) MostTelling(int relay, StuckRelays one, StuckRelays other)
    {
        var toggles =
            from coils in CompanionCoils
            from capacitors in CompanionCapacitors
            from side in Enum.GetValues<CapacitorSide>()
            let setting = new RelaySetting(coils, capacitors, side)
            select new Toggle(setting, StuckRelays.Toggled(setting, relay));
        return toggles.Select(toggle => (toggle, Disagreement(toggle, one, other))).MaxBy(pair => pair.Item2);
    }

    /// <summary>The detector's noise grows with the reflection, and more once the radio folds back.</summary>
    private static double Noise(double reflection) => 0.0012 + (0.004 * reflection);

    /// <summary>How far the nominal parts may be off in a reflection itself. Near 1 they hardly matter.</summary>
    private static double LevelSpread(double reflection) => 0.004 + (0.06 * (1 - (reflection * reflection)));

    private double Predict(RelaySetting commanded, StuckRelays guess)
    {
        var actual = guess.Actual(commanded);
        if (!predictions.TryGetValue(actual, out var reflection))
        {
            reflection = nominal.Predict(actual);
            predictions[actual] = reflection;
        }

        return reflection;
    }

    private double Price(StuckRelays guess) => Misfit(guess) + (PriceOfBlame * guess.Number);

    private double Misfit(StuckRelays guess)
    {
        var sum = 0.0;
        foreach (var (toggle, first, second) in readings)
        {
            sum += Misfit(toggle, first, second, guess);
        }

        return sum;
    }

    private double Misfit(Toggle toggle, double first, double second, StuckRelays guess)
    {
        var expectedFirst = Predict(toggle.First, guess);
        var expectedSecond = Predict(toggle.Second, guess);
        var expectedStep = expectedSecond - expectedFirst;
        var level = (first + second) / 2;
        var stepError = (second - first - expectedStep) / double.Hypot(Noise(level), PartSpread * expectedStep);
        var levelError = (level - ((expectedFirst + expectedSecond) / 2)) / LevelSpread(level);
        return (stepError * stepError) + (levelError * levelError);
    }

    private double Disagreement(Toggle toggle, StuckRelays one, StuckRelays other)
    {
        var ifOneIsTrue = Misfit(toggle, Predict(toggle.First, one), Predict(toggle.Second, one), other);
        var ifOtherIsTrue = Misfit(toggle, Predict(toggle.First, other), Predict(toggle.Second, other), one);
        return Math.Sqrt(Math.Min(ifOneIsTrue, ifOtherIsTrue));
    }
}
