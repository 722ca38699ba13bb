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
        ("memory mode", state => state.Recalled ?? (object)"off"),
        ("the sub band", state => state.Sub ?? (object)"none"),
        ("the selected band", state => state.SubIsSelected ? "sub" : "main"),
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

    /// <summary>Null in VFO mode.</summary>
    public Vfo? Recalled { get; init; }

    /// <summary>Of a radio that has a sub band beside its two VFOs.</summary>
    public Vfo? Sub { get; init; }

    public bool SubIsSelected { get; init; }

    public bool Split { get; init; }

    public int PowerLevel { get; init; } = 255;

    /// <summary>The socket, counting from 0.</summary>
    public int Antenna { get; init; }

    public bool InternalTuner { get; init; }

    public bool IsOn { get; init; } = true;

    public bool Transceive { get; init; } = true;

    public bool Echo { get; init; } = true;

    public KeptSettings Kept { get; init; } = new();

    /// <summary>In memory mode, the channel stands in for the selected one.</summary>
    public Vfo VfoOf(bool isB)
    {
        var own = isB ? B : A;
        return isB == BIsSelected ? Recalled ?? own : own;
    }

    public RadioState With(bool isB, Vfo vfo)
    {
        if (Recalled is not null && isB == BIsSelected)
        {
            return this with { Recalled = vfo };
        }

        return isB ? this with { B = vfo } : this with { A = vfo };
    }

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
