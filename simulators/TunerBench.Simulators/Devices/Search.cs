using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Rf;

namespace TunerBench.Simulators.Devices;

/// <summary>
/// The moves that a tuner's own search is built from. Each trial really switches the relays, waits for them and reads
/// the detector, so a search takes the time that it would and is fooled by whatever fools the detector.
/// </summary>
internal sealed class Search(Tuner tuner, double goalSwr = 1)
{
    private readonly Network design = tuner.Model.Nominal(tuner.Figures);
    private readonly Dictionary<Setting, Reading> tried = [];

    public Setting Best { get; private set; } = tuner.Relays.Commanded;

    public Reading BestReading { get; private set; } = new(0, 0, 0);

    public bool HasGivenUp { get; set; }

    public bool GoalReached => BestReading.Swr.Ratio <= goalSwr;

    public IEnumerable<TimeSpan> Try(IEnumerable<Setting> settings)
    {
        foreach (var wanted in settings)
        {
            var setting = wanted with
            {
                L = Math.Clamp(wanted.L, 0, design.Coils.HighestCode),
                C = Math.Clamp(wanted.C, 0, design.Capacitors.HighestCode),
            };
            if (GoalReached)
            {
                yield break;
            }

            if (!tried.ContainsKey(setting))
            {
                yield return tuner.Switch(setting);
                var reading = tried[setting] = tuner.Detector.Read();
                (Best, BestReading) =
                    reading.Size < BestReading.Size || tried.Count == 1 ? (setting, reading) : (Best, BestReading);
            }
        }
    }

    /// <summary>Makes moves that know nothing of the best so far, and keeps what they find if it is better.</summary>
    public IEnumerable<TimeSpan> Afresh(Func<Search, IEnumerable<TimeSpan>> moves)
    {
        var own = new Search(tuner, goalSwr);
        foreach (var wait in moves(own))
        {
            yield return wait;
        }

        (Best, BestReading) =
            own.BestReading.Size < BestReading.Size ? (own.Best, own.BestReading) : (Best, BestReading);
    }

    /// <summary>Codes 0, 1, 2, 4 and so on, for both parts.</summary>
    public IEnumerable<TimeSpan> DoublingGrid(IEnumerable<Circuit> circuits) =>
        Try(
            from circuit in circuits
            from c in Doubling(design.Capacitors)
            from l in Doubling(design.Coils)
            select new Setting(l, c, circuit)
        );

    /// <summary>A square of settings around the best so far.</summary>
    public IEnumerable<TimeSpan> Grid(int size, int stepL, int stepC)
    {
        var centre = Best;
        var offsets = Enumerable.Range(-size / 2, size);
        foreach (
            var wait in Try(
                from c in offsets
                from l in offsets
                select centre with
                {
                    L = centre.L + (l * stepL),
                    C = centre.C + (c * stepC),
                }
            )
        )
        {
            yield return wait;
        }
    }

    /// <summary>Repeats a move for as long as it finds something better.</summary>
    public IEnumerable<TimeSpan> WhileImproving(Func<IEnumerable<TimeSpan>> move, int mostTimes)
    {
        for (Setting? before = null; before != Best && mostTimes-- > 0; )
        {
            before = Best;
            foreach (var wait in move())
            {
                yield return wait;
            }
        }
    }

    /// <summary>With a phase detector: works the antenna out from the best reading, and tries what should match it.</summary>
    public IEnumerable<TimeSpan> Jump(Frequency frequency, IReadOnlyList<Circuit> circuits)
    {
        var load = design.LoadBehind(Best, frequency, BestReading.Impedance);
        var usable = load.R > 0 && double.IsFinite(load.R + load.X);
        foreach (
            var wait in Try(
                usable ? circuits.Select(circuit => BestMatch.Find(design, frequency, load, [circuit]).Setting) : []
            )
        )
        {
            yield return wait;
        }
    }

    /// <summary>What we assume of a commercial tuner whose maker does not say: look around, jump, then trim.</summary>
    public IEnumerable<TimeSpan> Automatic(Frequency frequency) =>
        Try([default])
            .Concat(DoublingGrid(Setting.LowPass))
            .Concat(WhileImproving(() => Jump(frequency, Setting.LowPass), 5))
            .Concat(WhileImproving(() => Grid(3, 1, 1), 8));

    private static IEnumerable<int> Doubling(PartBank bank) =>
        Enumerable.Range(0, bank.Relays).Select(bit => 1 << bit).Prepend(0).Append(bank.HighestCode);
}
