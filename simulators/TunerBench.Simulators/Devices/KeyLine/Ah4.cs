using TunerBench.Simulators.Circuits;

namespace TunerBench.Simulators.Devices.KeyLine;

internal sealed class Ah4Model : KeyLineModel
{
    public static readonly Figure LongestSearch = Figure.Documented(
        "longest search",
        15_000,
        "ms",
        "A search usually takes 1 to 3 s."
    );
    public static readonly Figure MemoryCount = Figure.Documented("memories", 45, "", "How many matches it remembers.");
    public static readonly Figure MemoryWidth = Figure.Assumed(
        "memory width",
        10,
        "kHz",
        "Frequencies in the same step share a memory."
    ) with
    {
        Least = 0.001,
    };
    public static readonly Figure WorstMatch = Figure.Assumed(
        "worst match",
        2,
        "",
        "Above this SWR, a search has failed."
    );

    public override string Title => "AH-4";

    public override string Summary =>
        "Icom's automatic wire tuner, worked through START and KEY. Its figures come from third-party write-ups and measurements.";

    public override Figure KeyDelay { get; } =
        Figure.Assumed("KEY delay", 300, "ms", "From START to KEY. Measurements give 300 to 351 ms.");

    public override Figure CarrierWait { get; } =
        Figure.Documented("carrier wait", 420, "ms", "With no carrier this long after KEY, it fails.");

    public override Figure LeastCarrier { get; } =
        Figure.Documented("least carrier", 5, "W", "Under this it does not tune.");

    public override Figure GivesFailurePulse { get; } =
        Figure.Option("failure pulse", true, "The AH-4 gives one; some compatible tuners do not.");

    public override Figure RecallTime { get; } =
        Figure.Documented("recall time", 1000, "ms", "A tune on a remembered frequency.");

    public override Figure MostL { get; } =
        Figure.Assumed("most inductance", 20, "uH", "In 256 equal steps.") with
        {
            Least = 0.1,
        };

    public override Figure MostC { get; } =
        Figure.Assumed("most capacitance", 2400, "pF", "In 256 equal steps.") with
        {
            Least = 1,
        };

    public override Figure TuningLimit { get; } = Figure.Documented("tuning limit", 15, "W", "Above this it aborts.");

    public override Figure SwitchingLimit { get; } =
        Figure.Assumed("switching limit", 15, "W", "The most RF that a relay may switch.");

    public override IEnumerable<string> Assumptions =>
        base.Assumptions.Append(
            "The search tries a doubling grid, jumps to the match that its phase detector predicts, and trims it. The oldest memory is forgotten first."
        );

    protected override IEnumerable<Figure> OwnFigures =>
        base.OwnFigures.Concat([LongestSearch, MemoryCount, MemoryWidth, WorstMatch]);

    public override Tuner Create(World world) => new Ah4Tuner(world, this);
}

internal sealed class Ah4Tuner(World world, Ah4Model model) : KeyLineTuner(world, model)
{
    private readonly List<(long Step, Setting Setting)> memory = [];

    public override int Memories => memory.Count;

    public override void PowerCycle(bool keepsMemory)
    {
        base.PowerCycle(keepsMemory);
        memory.RemoveAll(_ => !keepsMemory);
    }

    protected override bool MayGoOn() => HasCarrier && CarrierWatts <= TuningLimit.Watts;

    protected override Setting AfterFailure(Setting before) => default;

    protected override IEnumerable<TimeSpan> Match()
    {
        var (step, giveUpAt) = (
            (long)(Counted.Hertz / (Figures[Ah4Model.MemoryWidth] * 1000)),
            World.Clock.Now + Figures.Time(Ah4Model.LongestSearch)
        );
        foreach (var (_, remembered) in memory.FindAll(entry => entry.Step == step))
        {
            yield return Duration.Max(Switch(remembered), Figures.Time(model.RecallTime));
            if (Matched = Detector.Read().Swr.Ratio <= Figures[Ah4Model.WorstMatch])
            {
                yield break;
            }
        }

        var search = new Search(this);
        foreach (var wait in search.Automatic(Counted).TakeWhile(wait => World.Clock.Now + wait < giveUpAt))
        {
            yield return wait;
        }

        if (search.BestReading.Swr.Ratio <= Figures[Ah4Model.WorstMatch])
        {
            yield return Switch(search.Best);
            Matched = true;
            memory.RemoveAll(entry => entry.Step == step);
            memory.Add((step, search.Best));
            memory.RemoveRange(0, Math.Max(0, memory.Count - (int)Ah4Model.MemoryCount.Value));
        }
    }
}
