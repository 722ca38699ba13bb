using TunerBench.Simulators.Time;

namespace TunerBench.Firmware.Chips;

/// <summary>
/// Keeps a chip in step with virtual time. Nothing can reach it before the scheduler's next event, so it runs that far,
/// or to its own first output; the station then catches up with it. No guess is made, and a run repeats exactly.
/// </summary>
internal sealed class Lockstep
{
    /// <summary>On real time, input can come at any moment, and is then this late at most.</summary>
    private static readonly TimeSpan LongestRun = Duration.Ms(5);

    private readonly Scheduler clock;
    private readonly Chip chip;
    private readonly IChipSocket socket;
    private readonly Alarm caughtUp;
    private TimeSpan poweredAt;
    private bool hasYielded;

    public Lockstep(Scheduler clock, Chip chip, IChipSocket socket)
    {
        this.clock = clock;
        this.chip = chip;
        this.socket = socket;
        caughtUp = new(clock, Advance) { RunsAhead = true };
    }

    private TimeSpan Age => clock.Now - poweredAt;

    public void Start()
    {
        poweredAt = clock.Now;
        caughtUp.Set(TimeSpan.Zero);
    }

    public void Stop() => caughtUp.Clear();

    private void Advance()
    {
        chip.Deliver(socket);
        var undisturbed = clock.Horizon - clock.Now;

        // Whatever else is due now may still change an input, so it goes first.
        if (undisturbed == TimeSpan.Zero && !hasYielded)
        {
            hasYielded = true;
            caughtUp.Set(TimeSpan.Zero);
            return;
        }

        hasYielded = false;
        var length = Duration.Max(TimeSpan.FromTicks(1), Duration.Min(LongestRun, undisturbed));
        caughtUp.Set(chip.RunUntil(Age + length) - Age);
    }
}
