using TunerBench.Traces.Events;
using TunerBench.Traces.Settings;

namespace TunerBench.Traces.Rules;

/// <summary>The transmit frequencies that a tune may rightly be for.</summary>
internal sealed class Dial
{
    /// <summary>Hamlib finds the selected VFO by moving it this far for a moment, even under a carrier.</summary>
    private const long SlackHertz = 100;

    /// <summary>The one that the tune began with, and any that someone else has chosen since.</summary>
    private readonly List<long> chosen = [];

    private (TimeSpan At, long Hertz)? turnedInTune;

    public long Hertz { get; private set; }

    /// <summary>Whether the controller has moved it on its own account, even if it has moved it back.</summary>
    public bool WasMovedByController { get; private set; }

    public Frequency LastChosen => new(chosen.LastOrDefault());

    /// <summary>True also where the trace shows no choice.</summary>
    public bool WasChosen(long fromHertz, long belowHertz) =>
        chosen.Count == 0 || chosen.Exists(choice => choice >= fromHertz && choice < belowHertz);

    public bool IsNearChoice(long hertz) => WasChosen(hertz - SlackHertz, hertz + SlackHertz + 1);

    public void Follow(DialEvent dial, bool isTuning, Limits limits)
    {
        Hertz = dial.Hertz;
        if (dial.Cause == Cause.Controller && (isTuning || !limits.MayChangeSettings))
        {
            WasMovedByController = true;
        }
        else if (isTuning || dial.Cause == Cause.Fault)
        {
            chosen.Add(Hertz);
            turnedInTune = dial.Cause == Cause.Operator ? (dial.At, Hertz) : turnedInTune;
        }
        else
        {
            ChooseThisAlone();
        }
    }

    /// <summary>
    /// A controller may bring the transmit VFO into view to set it up. The operator's dial then turns that one.
    /// </summary>
    public void FollowOperator(SettingEvent turned)
    {
        if (chosen.Contains(Hertz))
        {
            return;
        }

        foreach (var change in turned.Changes.Where(change => change.Setting.Field == Field.Frequency))
        {
            if (change is { Was: SettingValue.Number was, Is: SettingValue.Number now } && chosen.Contains(was.Value))
            {
                chosen.Add(now.Value);
            }
        }
    }

    /// <summary>
    /// Once the controller has had time to notice a turn of the dial, only the new frequency is right.
    /// </summary>
    public void FollowTime(TimeSpan now)
    {
        if (turnedInTune is var (at, hertz) && now - at >= LatestActs.TimeToNotice)
        {
            chosen.RemoveRange(0, Math.Max(0, chosen.LastIndexOf(hertz)));
            turnedInTune = null;
        }
    }

    public void BeginTune(Limits limits)
    {
        if (chosen.Contains(Hertz) || (limits.MayChangeSettings && chosen.Count > 0))
        {
            ChooseThisAlone();
        }
    }

    private void ChooseThisAlone()
    {
        chosen.Clear();
        chosen.Add(Hertz);
        WasMovedByController = false;
    }
}
