using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>After a tune, and after the controller has run on, the radio's settings are as they were before.</summary>
internal sealed class RadioRestored() : Rule("radio-restored", Sight.Settings)
{
    private static readonly string[] Judged =
    [
        "VFO A",
        "VFO B",
        "the selected VFO",
        "split",
        "the power level",
        "the antenna",
        "the internal tuner",
    ];

    private readonly Dictionary<string, SettingChange> changes = [];
    private bool isWatching;
    private bool isSwitchedOff;

    public override Breach? Observe(TraceEvent happened, Scene scene)
    {
        switch (happened)
        {
            case TuneStartEvent or RunOnEvent:
                changes.Clear();
                isWatching = true;
                isSwitchedOff = false;
                return null;
            case StateEvent { Name: RadioState.PowerSwitch } power:
                isSwitchedOff = power is { Was: "on", Cause: Cause.Controller };
                return null;
            case StateEvent { Device: "radio", Was: { } was } setting when isWatching:
                var first = changes.GetValueOrDefault(setting.Name, new(setting.Name, was, was));
                changes[setting.Name] = first with { Is = setting.Value };
                return null;
            case TuneEndEvent or EndEvent when isWatching:
                isWatching = false;
                return Complaint() is { } how ? new(how, happened.At) : null;
            default:
                return null;
        }
    }

    private string? Complaint()
    {
        var left = Judged.Select(changes.GetValueOrDefault).Where(change => change.Was != change.Is).ToList();
        if (left.Count > 0)
        {
            return string.Join("; ", left);
        }

        return isSwitchedOff ? "the controller switched the radio off" : null;
    }
}
