namespace TunerBench.Simulators.Time;

/// <summary>Runs a device's program, written as an iterator that yields each wait. Starting another ends the first.</summary>
internal sealed class Routine
{
    private readonly Alarm alarm;
    private IEnumerator<TimeSpan>? program;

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
    }

    private void Resume()
    {
        var resumed = program!;
        var goesOn = resumed.MoveNext();
        if (program != resumed)
        {
            return;
        }

        if (goesOn)
        {
            alarm.Set(resumed.Current);
        }
        else
        {
            program = null;
        }
    }
}
