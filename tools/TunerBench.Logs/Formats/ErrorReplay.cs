namespace TunerBench.Logs.Formats;

/// <summary>
/// Hamlib's messages about errors and retries repeat its last 20 lines. In a log with no stamps those look like new
/// traffic, so they are known by following on, line for line, from a place in what went just before. A message with no
/// such past is the only record of that traffic, and counts.
/// </summary>
internal sealed class ErrorReplay
{
    private const int Remembered = 19;

    /// <summary>A shorter line could be the end of a message by chance.</summary>
    private const int ShortestOpening = 8;

    private readonly List<string> history = [];
    private List<int> places = [];

    public bool Repeats(string line)
    {
        // An error's bare name is scattered through both the log and its copies, and not alike.
        if (!line.AsSpan().ContainsAny(':', '_') && !line.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return false;
        }

        places =
            places.Count > 0
                ?
                [
                    .. places
                        .Select(place => place + 1)
                        .Where(place =>
                            place < history.Count && history[place].EndsWith(line, StringComparison.Ordinal)
                        ),
                ]
                : places;
        if (places.Count == 0 && Begins(line))
        {
            places =
            [
                .. Enumerable
                    .Range(0, history.Count)
                    .Where(place =>
                        history[place].Length >= ShortestOpening
                        && line.EndsWith(history[place], StringComparison.Ordinal)
                        && Begins(line.AsSpan(0, line.Length - history[place].Length))
                    ),
            ];
        }

        // Hamlib remembers neither its own copies nor what rigctl tells its user.
        if (places.Count == 0 && line.Length < 1000 && !line.StartsWith("Opened rig", StringComparison.Ordinal))
        {
            history.Add(line);
            history.RemoveRange(0, Math.Max(0, history.Count - Remembered));
        }

        return places.Count > 0;
    }

    private static bool Begins(ReadOnlySpan<char> text) =>
        text.Contains("err", StringComparison.OrdinalIgnoreCase)
        || text.Contains("fail", StringComparison.OrdinalIgnoreCase)
        || text.Contains("retry", StringComparison.OrdinalIgnoreCase);
}
