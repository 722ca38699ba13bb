using TunerBench.Drivers.Ports;

namespace TunerBench.Drivers.Icom;

/// <summary>
/// Some radios miss a command that follows another too closely. Once that seems to be so, this keeps a gap before each
/// command, and now and then tries a shorter one.
/// </summary>
internal sealed class Pace(TimeProvider time)
{
    private const int MissesToBelieve = 2;
    private const int AnswersBeforeHurrying = 12;

    private static readonly TimeSpan ShortestGap = Duration.Ms(40);
    private static readonly TimeSpan LongestGap = Duration.Ms(320);

    private TimeSpan gap;
    private Deadline quietUntil = new(time, TimeSpan.Zero);
    private int missesAfterAnswers;
    private int answersInARow;

    public bool IsSlow => gap > TimeSpan.Zero;

    /// <summary>It takes no token, since a cancelled delay would resume on the thread pool.</summary>
    public Task WaitAsync() => quietUntil.HasPassed ? Task.CompletedTask : Task.Delay(quietUntil.Left, time);

    public void NoteSent() => quietUntil = new(time, gap);

    /// <param name="isUrgent">Such a command follows a time-out, so its answer says nothing about haste.</param>
    public void NoteAnswer(bool isUrgent)
    {
        if (isUrgent)
        {
            return;
        }

        missesAfterAnswers = 0;
        answersInARow++;
        if (answersInARow % AnswersBeforeHurrying == 0)
        {
            gap = gap > ShortestGap ? gap / 2 : TimeSpan.Zero;
        }
    }

    /// <param name="followedAnswer">Whether the radio had answered another command a moment before.</param>
    public void NoteMiss(bool followedAnswer)
    {
        answersInARow = 0;
        missesAfterAnswers += followedAnswer ? 1 : 0;
        if (missesAfterAnswers >= MissesToBelieve || IsSlow)
        {
            gap = Duration.Min(LongestGap, Duration.Max(ShortestGap, gap * 2));
            quietUntil = new(time, TimeSpan.Zero);
        }
    }
}
