namespace TunerBench.Logs.Formats;

/// <summary>
/// Hamlib's messages about errors and retries repeat its last 20 lines. In a log with no stamps those look like new
/// traffic, so they are known by following on, line for line, from a place in what went just before. A message with no
/// such past is the only record of that traffic, and counts.
/// </summary>
internal sealed class ErrorReplay
{
    private const int Remembered = 19;
    private const int LongestRemembered = 999;

    /// <summary>A shorter line could be the end of a message by chance.</summary>
    private const int ShortestOpening = 8;

    private readonly List<string> history = [];

    /// <summary>Where in the history a copy that is under way may have got to.</summary>
    private List<int> places = [];

    public bool Repeats(string line)
    {
        if (IsBareErrorName(line))
        {
            return false;
        }

        if (places.Count > 0)
        {
            places = PlacesThatGoOnWith(line);
        }

        if (places.Count == 0 && MentionsTrouble(line))
        {
            places = PlacesQuotedBy(line);
        }

        if (places.Count > 0)
        {
            return true;
        }

        Remember(line);
        return false;
    }

    /// <summary>These are scattered through both the log and its copies, and not alike.</summary>
    private static bool IsBareErrorName(ReadOnlySpan<char> line) =>
        !line.ContainsAny(':', '_') && !line.ContainsAnyInRange('0', '9');

    private static bool Quotes(string message, string earlier) =>
        earlier.Length >= ShortestOpening
        && message.EndsWith(earlier, StringComparison.Ordinal)
        && MentionsTrouble(message.AsSpan(0, message.Length - earlier.Length));

    private static bool MentionsTrouble(ReadOnlySpan<char> text) =>
        text.Contains("err", StringComparison.OrdinalIgnoreCase)
        || text.Contains("fail", StringComparison.OrdinalIgnoreCase)
        || text.Contains("retry", StringComparison.OrdinalIgnoreCase);

    private List<int> PlacesThatGoOnWith(string line) =>
        places
            .Select(place => place + 1)
            .Where(place => place < history.Count && history[place].EndsWith(line, StringComparison.Ordinal))
            .ToList();

    private List<int> PlacesQuotedBy(string message) =>
        [.. Enumerable.Range(0, history.Count).Where(place => Quotes(message, history[place]))];

    private void Remember(string line)
    {
        // Hamlib does not remember what rigctl tells its user.
        if (line.Length > LongestRemembered || line.StartsWith("Opened rig", StringComparison.Ordinal))
        {
            return;
        }

        history.Add(line);
        if (history.Count > Remembered)
        {
            history.RemoveAt(0);
        }
    }
}
