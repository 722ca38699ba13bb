using System.Text.RegularExpressions;

namespace TunerBench.Logs.Formats;

/// <summary>Reads the time at the front of a line. Only the time of day is used, with midnight carried over.</summary>
internal sealed partial class Stamps
{
    private const int TickDigits = 7;

    /// <summary>Keeps a log whose clock jumps about from overflowing the count.</summary>
    private const int MostDays = 10_000;

    private TimeSpan last;
    private TimeSpan days;

    /// <summary>
    /// WSJT-X puts a second, finer stamp straight after the first; the last one in the prefix counts.
    /// </summary>
    public TimeSpan? In(ReadOnlySpan<char> prefix)
    {
        if (!prefix.Contains(':') || Clock().Match(prefix.ToString()) is not { Success: true } clock)
        {
            return null;
        }

        int Part(int group) => int.Parse(clock.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
        return Of(Part(1), Part(2), Part(3), clock.Groups[4].Value);
    }

    public TimeSpan Of(int hours, int minutes, int seconds, string fraction)
    {
        var ticks = long.Parse(fraction.PadRight(TickDigits, '0').AsSpan(0, TickDigits), CultureInfo.InvariantCulture);
        var time = new TimeSpan(hours, minutes, seconds) + new TimeSpan(ticks);
        var passedMidnight = time < last - TimeSpan.FromHours(12);
        if (passedMidnight && days.TotalDays < MostDays)
        {
            days += TimeSpan.FromDays(1);
        }

        last = time;
        return days + time;
    }

    [GeneratedRegex(@"(?<![0-9])([0-9]{1,3}):([0-5][0-9]):([0-5][0-9])(?:[.,]([0-9]+))?", RegexOptions.RightToLeft)]
    private static partial Regex Clock();
}
