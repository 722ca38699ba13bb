namespace TunerBench.Simulators.Time;

/// <summary>
/// Runs a device's program, written as an iterator that yields each wait. Starting another ends the first.
/// </summary>
internal sealed class Routine
{
    /// <summary>A wait for something outside, whose listener calls <see cref="Nudge"/>.</summary>
    public static readonly TimeSpan UntilNudged = TimeSpan.MaxValue;

    private readonly Alarm alarm;
    private IEnumerator<TimeSpan>? program;
    private bool awaitsNudge;

    public Routine(Scheduler clock) => alarm = new(clock, Resume);

    public bool IsRunning => program is not null;

    public void Start(IEnumerable<TimeSpan> waits)
    {
        Stop();
        program = waits.GetEnumerator();
        Resume();
    }

    public void Stop()
    {
        alarm.Clear();
        program = null;
        awaitsNudge = false;
    }

    public void Nudge()
    {
        if (awaitsNudge)
        {
            awaitsNudge = false;
            alarm.Set(TimeSpan.Zero);
        }
    }

    private void Resume()
    {
        var resumed = program!;
        var goesOn = resumed.MoveNext();
        var wasStoppedMeanwhile = program != resumed;
        if (wasStoppedMeanwhile)
        {
            return;
        }

        if (!goesOn)
        {
            program = null;
        }
        else if (resumed.Current == UntilNudged)
        {
            awaitsNudge = true;
        }
        else
        {
            alarm.Set(resumed.Current);
        }
    }
}
