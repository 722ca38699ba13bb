using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>
/// One setting of the radio since a tune began, and the values that it may rightly be left at. Each word of its value
/// is judged alone, since a VFO's frequency may be the operator's doing while its mode is the controller's.
/// </summary>
internal sealed class WatchedSetting(string name, string before)
{
    private readonly string first = before;
    private readonly HashSet<(int Place, string Word)> allowedSince = [];
    private readonly HashSet<int> touched = [];
    private string now = before;

    /// <summary>Whether a word that is amiss is one that the controller has written.</summary>
    public bool WasTouched => AmissPlaces.Any(touched.Contains);

    public bool IsAmiss => now != first && AmissPlaces.Any();

    private IEnumerable<int> AmissPlaces =>
        Words(now).Index().Except(Words(first).Index()).Except(allowedSince).Select(word => word.Item1);

    public void Change(string value, Cause cause)
    {
        var old = Words(now);
        var words = Words(value);
        for (var place = 0; place < words.Length; place++)
        {
            if (place < old.Length && words[place] == old[place])
            {
                continue;
            }

            if (cause == Cause.Controller)
            {
                touched.Add(place);
            }
            else if (cause != Cause.Fault || !AmissPlaces.Contains(place))
            {
                // Damage to the write that should have put a setting back does not let the controller off.
                allowedSince.Add((place, words[place]));
            }
        }

        now = value;
    }

    public override string ToString() =>
        name == RadioState.PowerSwitch && first == "on"
            ? "the controller switched the radio off"
            : $"{new SettingChange(name, first, now)}";

    /// <summary>The count comes first, so that a value which has only become shorter differs too.</summary>
    private static string[] Words(string value)
    {
        var words = value.Split(' ');
        return [$"{words.Length}", .. words];
    }
}
