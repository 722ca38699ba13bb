using System.Text.RegularExpressions;

namespace TunerBench.Logs.Formats;

/// <summary>Reads the time at the front of a line. Only the time of day is used, with midnight carried over.</summary>
internal sealed partial class Stamps
{
    private TimeSpan last;
    private TimeSpan days;

    /// <summary>WSJT-X puts a second, finer stamp straight after the first; the last one in the prefix counts.</summary>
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
        var time =
            new TimeSpan(hours, minutes, seconds)
            + new TimeSpan(long.Parse(fraction.PadRight(7, '0').AsSpan(0, 7), CultureInfo.InvariantCulture));
        days += time < last - TimeSpan.FromHours(12) && days.TotalDays < 10_000 ? TimeSpan.FromDays(1) : TimeSpan.Zero;
        last = time;
        return days + time;
    }

    [GeneratedRegex(@"(?<![0-9])([0-9]{1,3}):([0-5][0-9]):([0-5][0-9])(?:[.,]([0-9]+))?", RegexOptions.RightToLeft)]
    private static partial Regex Clock();
}
