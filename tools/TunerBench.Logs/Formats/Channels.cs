namespace TunerBench.Logs.Formats;

/// <summary>
/// Keeps apart the bytes of two analysers, one on each wire, whose rows interleave. With only one, the side is unknown,
/// so the first bytes wait until that is clear.
/// </summary>
internal sealed class Channels
{
    private const int MostHeld = 200;

    private readonly List<(string Channel, Chunk Chunk)> held = [];
    private string? first;
    private bool areTwo;
    private bool isSettled;

    public void Add(string channel, Chunk chunk, Action<Chunk> found)
    {
        first ??= channel;
        areTwo |= channel != first;
        held.Add((channel, chunk));
        isSettled |= areTwo || channel.Length == 0 || held.Count == MostHeld;
        if (isSettled)
        {
            Release(found);
        }
    }

    public void Release(Action<Chunk> found)
    {
        foreach (var (channel, chunk) in held)
        {
            found(areTwo ? chunk with { FromDevice = channel != first, MayBeSwapped = true } : chunk);
        }

        held.Clear();
    }
}
