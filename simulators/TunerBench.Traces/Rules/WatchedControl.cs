using TunerBench.Traces.Events;
using TunerBench.Traces.Settings;

namespace TunerBench.Traces.Rules;

/// <summary>
/// One control of the radio since a tune began. Each field is judged alone, since a VFO's frequency may be the
/// operator's doing while its mode is the controller's.
/// </summary>
internal sealed class WatchedControl(SettingEvent first)
{
    private readonly Dictionary<Field, WatchedSetting> fields = [];
    private SettingEvent? latest;

    /// <summary>Of a control that has only one field.</summary>
    public SettingValue? Value => fields.GetValueOrDefault(Field.Whole)?.Value;

    public bool IsAmiss => fields.Values.Any(setting => setting.IsAmiss);

    /// <summary>The controller made its latest change while the operator was transmitting.</summary>
    public bool WasChangedUnderOperator { get; set; }

    /// <summary>True of a VFO once the controller has swapped the other into its place.</summary>
    public bool HoldsFrequencyOf(WatchedControl other) =>
        fields.GetValueOrDefault(Field.Frequency) is { IsAmiss: true } held
        && other.fields.GetValueOrDefault(Field.Frequency)?.Allows(held.Value) == true;

    /// <summary>Takes in a choice that the operator made for this VFO while it was in the other's place.</summary>
    public void Allow(SettingEvent chosen)
    {
        foreach (var change in chosen.Changes)
        {
            FieldOf(change).Allow(change.Is);
        }
    }

    public void Follow(SettingEvent happened)
    {
        latest = happened;
        foreach (var change in happened.Changes)
        {
            FieldOf(change).Change(change.Is, happened.Cause);
        }

        // The filter goes with the mode, so whoever selects a mode has chosen both.
        var choosesMode =
            happened.Cause == Cause.Operator && happened.Changes.Any(change => change.Setting.Field == Field.Mode);
        if (choosesMode && fields.GetValueOrDefault(Field.Filter) is { } filter)
        {
            filter.Change(filter.Value, Cause.Operator);
        }
    }

    public override string ToString() =>
        first.Changes is [{ Setting.Control: Control.PowerSwitch, Was: SettingValue.Switch { IsOn: true } }]
            ? "the controller switched the radio off"
            : $"{first.Name} was {first.Was} and is {latest?.Value}";

    private WatchedSetting FieldOf(SettingChange change)
    {
        fields.TryAdd(change.Setting.Field, new(change.Was ?? change.Is));
        return fields[change.Setting.Field];
    }
}
