using System.Collections.Concurrent;

namespace TunerBench.Primitives;

/// <summary>Keeps the answers of a function that depends on its question alone. When full, it starts afresh.</summary>
internal sealed class Memo<TQuestion, TAnswer>(Func<TQuestion, TAnswer> answer, int mostKept)
    where TQuestion : notnull
{
    private readonly ConcurrentDictionary<TQuestion, TAnswer> kept = [];
    private int count;

    public TAnswer For(TQuestion question)
    {
        if (kept.TryGetValue(question, out var known))
        {
            return known;
        }

        var found = answer(question);
        if (Interlocked.Increment(ref count) > mostKept)
        {
            kept.Clear();
            count = 0;
        }

        kept[question] = found;
        return found;
    }
}
