namespace TunerBench.Logs;

internal static class InOrder
{
    private const int MostHeld = 20_000;

    /// <summary>
    /// Puts two wires' frames back in the log's order. One wire's open exchange holds the other's back, but not for
    /// ever.
    /// </summary>
    public static IEnumerable<Entry> Entries(IEnumerable<Exchange> exchanges)
    {
        var held = new PriorityQueue<Entry, long>();
        var next = 0L;
        foreach (var exchange in exchanges)
        {
            exchange.Entries.ForEach(entry => held.Enqueue(entry, entry.Index));
            while (held.TryPeek(out _, out var index) && (index <= next || held.Count > MostHeld))
            {
                next = Math.Max(next, index + 1);
                yield return held.Dequeue();
            }
        }

        while (held.TryDequeue(out var entry, out _))
        {
            yield return entry;
        }
    }
}
