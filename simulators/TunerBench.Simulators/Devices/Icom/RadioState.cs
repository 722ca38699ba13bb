namespace TunerBench.Simulators.Devices.Icom;

/// <summary>Everything that a tune has to put back.</summary>
internal sealed record RadioState(
    Vfo A,
    Vfo B,
    bool BIsSelected,
    bool Split,
    int PowerLevel,
    int Antenna,
    bool InternalTuner
)
{
    private static readonly (string Name, Func<RadioState, object> Value)[] Parts =
    [
        ("VFO A", state => state.A),
        ("VFO B", state => state.B),
        ("the selected VFO", state => state.BIsSelected ? "B" : "A"),
        ("split", state => state.Split ? "on" : "off"),
        ("the power level", state => state.PowerLevel),
        ("the antenna", state => state.Antenna + 1),
        ("the internal tuner", state => state.InternalTuner ? "on" : "off"),
    ];

    public Vfo VfoOf(bool isB) => isB ? B : A;

    public RadioState With(bool isB, Vfo vfo) => isB ? this with { B = vfo } : this with { A = vfo };

    public IEnumerable<(string Name, object Was, object Is)> ChangesFrom(RadioState before) =>
        Parts
            .Select(part => (part.Name, Was: part.Value(before), Is: part.Value(this)))
            .Where(part => !part.Was.Equals(part.Is));

    public string DifferenceFrom(RadioState before) =>
        string.Join("; ", ChangesFrom(before).Select(change => $"{change.Name} was {change.Was} and is {change.Is}"));
}
