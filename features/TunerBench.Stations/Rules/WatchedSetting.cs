using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>
/// One setting of the radio since a tune began, and the values that it may rightly be left at. Each word of its value
/// is judged alone, since a VFO's frequency may be the operator's doing while its mode is the controller's.
/// </summary>
internal sealed class WatchedSetting(string name, string before)
{
    private readonly HashSet<(int Place, string Word)> allowed = [.. Words(before)];
    private readonly HashSet<int> touched = [];
    private readonly string first = before;
    private string now = before;

    /// <summary>Whether a word that is amiss is one that the controller has written.</summary>
    public bool WasTouched => Amiss.Any(word => touched.Contains(word.Place));

    public bool IsAmiss => Amiss.Any();

    private IEnumerable<(int Place, string Word)> Amiss => Words(now).Where(word => !allowed.Contains(word));

    public void Change(string value, Cause cause)
    {
        foreach (var word in Words(value).Except(Words(now)))
        {
            if (cause == Cause.Controller)
            {
                touched.Add(word.Place);
            }
            else if (cause != Cause.Fault || !Amiss.Any(amiss => amiss.Place == word.Place))
            {
                // Damage to the write that should have put a setting back does not let the controller off.
                allowed.Add(word);
            }
        }

        now = value;
    }

    public override string ToString() =>
        name == RadioState.PowerSwitch && first == "on"
            ? "the controller switched the radio off"
            : $"{new SettingChange(name, first, now)}";

    /// <summary>The count comes first, so that a value which has only become shorter differs too.</summary>
    private static IEnumerable<(int Place, string Word)> Words(string value)
    {
        var words = value.Split(' ');
        return words.Prepend($"{words.Length}").Index();
    }
}
