namespace TunerBench.Steps.Bindings;

/// <summary>Expected bytes, in which ?? stands for any one.</summary>
internal sealed class BytePattern(string text)
{
    private readonly byte?[] bytes = Parse(text);

    public int Length => bytes.Length;

    public bool Matches(byte[] actual) =>
        actual.Length == bytes.Length && bytes.Zip(actual).All(pair => pair.First is null || pair.First == pair.Second);

    public override string ToString() => string.Join(' ', bytes.Select(value => value is null ? "??" : $"{value:X2}"));

    private static byte?[] Parse(string text)
    {
        byte?[] parsed =
        [
            .. text.Split("??")
                .SelectMany(
                    (known, index) =>
                        Hex.Parse(known).Select(value => (byte?)value).Prepend(null).Skip(index == 0 ? 1 : 0)
                ),
        ];
        return parsed.Length > 0
            ? parsed
            : throw new InputException(
                "There are no bytes to expect. To expect nothing, write: the radio stays silent for 100 ms"
            );
    }
}
