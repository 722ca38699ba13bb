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

    private static readonly TimeSpan ReplyTimeout = Duration.Ms(400);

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
        var keys =
            entry is ['(', var first, ')', var second] ? $"L{first}{second}"
            : entry.Length is > 1 and < 5 ? entry + "#"
            : entry;
        for (var sends = 1; ; sends++)
        {
            // A lone * would be "L down". After a 4 it clears, whether or not an entry was left open.
            await channel.SendAsync(Encoding.ASCII.GetBytes(mayBeInEntry ? "4*" + keys : keys), cancellationToken);
            mayBeInEntry = true;
            var words = await ReadAnswerAsync(entry, new(time, ReplyTimeout), cancellationToken);
            words = words is ["BUSY", ..]
                ? await ReadAnswerAsync(entry, new(time, TimeSpan.FromMinutes(1)), cancellationToken)
                : words;
            mayBeInEntry = words is null;
            if (words is ["OK", _, .. var values])
            {
                return values
                    .Select(value => value.Split('=', 2))
                    .DistinctBy(pair => pair[0])
                    .ToDictionary(pair => pair[0], pair => pair[^1]);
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

    /// <summary>An answer names its keys, so a late one to other keys is passed over.</summary>
    private async Task<string[]?> ReadAnswerAsync(string entry, Deadline deadline, CancellationToken cancellationToken)
    {
        var line = new StringBuilder();
        while (await channel.ReadAsync(deadline, cancellationToken) is { } value)
        {
            if (value != '\n')
            {
                line.Append((char)value, value is >= 0x20 and < 0x7F && line.Length < LongestLine ? 1 : 0);
                continue;
            }

            var text = line.ToString();
            line.Clear();
            foreach (var word in (string[])["OK", "ERR", "BUSY"])
            {
                if ((text + " ").IndexOf($"{word} {entry} ", StringComparison.Ordinal) is >= 0 and var start)
                {
                    return text[start..].Split(' ');
                }
            }
        }

        return null;
    }
}
