using System.Text;
using TunerBench.Drivers.Ports;

namespace TunerBench.Drivers.Dl4jal;

/// <summary>
/// Carries keys to a DL4JAL tuner and its answers back. The real wire format is not published, so this one is the
/// bench's own, and the only part to replace when it is known: ASCII keys, L before a long one, a line for an answer.
/// </summary>
internal sealed class KeypadLink(ISerialLink link, TimeProvider time) : IDisposable
{
    private const int MostSends = 4;
    private const int LongestLine = 200;

    /// <summary>An entry of this many keys ends by itself.</summary>
    private const int LongestEntry = 5;

    /// <summary>A lone * would be "L down". After a 4 it clears, whether or not an entry was left open.</summary>
    private const string ClearEntry = "4*";

    private static readonly TimeSpan ReplyTimeout = Duration.Ms(400);
    private static readonly TimeSpan BusyTimeout = TimeSpan.FromMinutes(1);
    private static readonly string[] Verdicts = ["OK", "ERR", "BUSY"];

    private readonly ByteChannel channel = new(link, time);
    private bool mayBeInEntry;

    /// <summary>Returns the answer's values by name.</summary>
    /// <param name="entry">As the manual writes it, without the closing #.</param>
    /// <param name="isRepeatable">False for a key that steps, which a repeat would apply twice.</param>
    /// <param name="cancellationToken">Ends the wait, which for a search has no other limit.</param>
    public async Task<Dictionary<string, string>> EnterAsync(
        string entry,
        bool isRepeatable,
        CancellationToken cancellationToken
    )
    {
        using var turn = await channel.TakeTurnAsync(cancellationToken);
        var keys = KeysFor(entry);
        for (var sends = 1; ; sends++)
        {
            var text = mayBeInEntry ? ClearEntry + keys : keys;
            await channel.SendAsync(Encoding.ASCII.GetBytes(text), cancellationToken);
            mayBeInEntry = true;
            var words = await ReadAnswerAsync(entry, new(time, ReplyTimeout), cancellationToken);
            if (words is ["BUSY", ..])
            {
                words = await ReadAnswerAsync(entry, new(time, BusyTimeout), cancellationToken);
            }

            mayBeInEntry = words is null;
            if (words is ["OK", _, .. var values])
            {
                return ByName(values);
            }

            if (words is ["ERR", _, .. var cause])
            {
                throw new DeviceRefusedException($"the tuner refused the keys {entry}: {string.Join(' ', cause)}");
            }

            if (!isRepeatable || sends == MostSends)
            {
                throw new DeviceTimeoutException($"the tuner did not answer the keys {entry}");
            }
        }
    }

    public void Dispose() => channel.Dispose();

    private static string KeysFor(string entry) =>
        entry switch
        {
            ['(', var held, ')', var next] => $"L{held}{next}",
            { Length: > 1 and < LongestEntry } => entry + "#",
            _ => entry,
        };

    private static Dictionary<string, string> ByName(string[] values) =>
        values
            .Select(value => value.Split('=', 2))
            .DistinctBy(pair => pair[0])
            .ToDictionary(pair => pair[0], pair => pair[^1]);

    /// <summary>An answer names its keys, so a late one to other keys is passed over.</summary>
    private static string[]? AnswerIn(string line, string entry)
    {
        foreach (var verdict in Verdicts)
        {
            var start = (line + " ").IndexOf($"{verdict} {entry} ", StringComparison.Ordinal);
            if (start >= 0)
            {
                return line[start..].Split(' ');
            }
        }

        return null;
    }

    private async Task<string[]?> ReadAnswerAsync(string entry, Deadline deadline, CancellationToken cancellationToken)
    {
        var line = new StringBuilder();
        while (await channel.ReadAsync(deadline, cancellationToken) is { } value)
        {
            var letter = (char)value;
            if (letter == '\n')
            {
                if (AnswerIn(line.ToString(), entry) is { } words)
                {
                    return words;
                }

                line.Clear();
            }
            else if (letter is >= ' ' and <= '~' && line.Length < LongestLine)
            {
                line.Append(letter);
            }
        }

        return null;
    }
}
