namespace TunerBench.Simulators.Devices.Icom;

/// <summary>One setting's change, in words.</summary>
internal readonly record struct SettingChange(string Name, string Was, string Is)
{
    public override string ToString() => $"{Name} was {Was} and is {Is}";
}

/// <summary>Every setting of a radio. Two states are equal when nobody could tell the radios apart.</summary>
internal sealed record RadioState(Vfo A, Vfo B, byte Address)
{
    public const string PowerSwitch = "the power switch";
    public const string InternalTunerSwitch = "the internal tuner";

    private static readonly (string Name, Func<RadioState, object> Value)[] Parts =
    [
        ("VFO A", state => state.A),
        ("VFO B", state => state.B),
        ("the selected VFO", state => state.BIsSelected ? "B" : "A"),
        ("split", state => OnOrOff(state.Split)),
        ("the power level", state => state.PowerLevel),
        ("the antenna", state => state.Antenna + 1),
        (InternalTunerSwitch, state => OnOrOff(state.InternalTuner)),
        (PowerSwitch, state => state.IsOn ? "on" : "standby"),
        ("transceive", state => OnOrOff(state.Transceive)),
        ("the CI-V echo", state => OnOrOff(state.Echo)),
        ("the CI-V address", state => $"{state.Address:X2}"),
    ];

    public bool BIsSelected { get; init; }

    public bool Split { get; init; }

    public int PowerLevel { get; init; } = 255;

    /// <summary>The socket, counting from 0.</summary>
    public int Antenna { get; init; }

    public bool InternalTuner { get; init; }

    public bool IsOn { get; init; } = true;

    public bool Transceive { get; init; } = true;

    public bool Echo { get; init; } = true;

    public KeptSettings Kept { get; init; } = new();

    public Vfo VfoOf(bool isB) => isB ? B : A;

    public RadioState With(bool isB, Vfo vfo) => isB ? this with { B = vfo } : this with { A = vfo };

    public IEnumerable<SettingChange> ChangesFrom(RadioState before)
    {
        foreach (var (name, value) in Parts)
        {
            if (!value(before).Equals(value(this)))
            {
                yield return new(name, $"{value(before)}", $"{value(this)}");
            }
        }

        foreach (var setting in Kept == before.Kept ? [] : Kept.DifferingFrom(before.Kept))
        {
            yield return new(setting.Name, before.Kept.TextOf(setting), Kept.TextOf(setting));
        }
    }

    private static string OnOrOff(bool on) => on ? "on" : "off";
}
