using TunerBench.Traces.Events;
using TunerBench.Traces.Settings;

namespace TunerBench.Traces.Rules;

/// <summary>One setting of the radio since a tune began, and the values that it may rightly be left at.</summary>
internal sealed class WatchedSetting(SettingValue before)
{
    private readonly HashSet<SettingValue> allowed = [before];

    public SettingValue Value { get; private set; } = before;

    public bool IsAmiss => !Allows(Value);

    public bool Allows(SettingValue value) => allowed.Contains(value);

    public void Allow(SettingValue value) => allowed.Add(value);

    public void Change(SettingValue value, Cause cause)
    {
        if (BlameTable.MayBeLeft(cause, IsAmiss))
        {
            Allow(value);
        }

        Value = value;
    }
}
