namespace TunerBench.Steps.Words;

/// <summary>Expected bytes, in which ?? stands for any one.</summary>
internal sealed class BytePattern(string text)
{
    private readonly byte?[] bytes = [.. Parse(text)];

    public int Length => bytes.Length;

    public bool Matches(byte[] actual) =>
        actual.Length == bytes.Length && bytes.Zip(actual).All(pair => pair.First is null || pair.First == pair.Second);

    public override string ToString() => string.Join(' ', bytes.Select(value => value is null ? "??" : $"{value:X2}"));

    /// <summary>Bytes that came, for a message.</summary>
    public static string Spell(byte[] bytes) =>
        bytes.Length == 0 ? "nothing" : Hex.Format(bytes.AsSpan(0, Math.Min(bytes.Length, 200)));

    private static List<byte?> Parse(string text)
    {
        var parsed = new List<byte?>();
        foreach (var (index, known) in text.Split("??").Index())
        {
            if (index > 0)
            {
                parsed.Add(null);
            }

            parsed.AddRange(Hex.Parse(known).Select(value => (byte?)value));
        }

        if (parsed.Count == 0)
        {
            throw new InputException(
                "There are no bytes to expect. To expect nothing, write: the radio stays silent for 100 ms"
            );
        }

        return parsed;
    }
}
