namespace TunerBench.Simulators.Time;

/// <summary>SplitMix64 with a stream for each name, so that one component's draws never shift another's.</summary>
internal sealed class SeededRandom
{
    private const int BitsInADouble = 53;

    private ulong state;

    public SeededRandom(long seed, string stream)
    {
        state = (ulong)seed;
        foreach (var letter in stream)
        {
            state = NextBits() ^ letter;
        }
    }

    /// <summary>From 0 up to, but not including, the bound.</summary>
    public int Below(int bound) => (int)(NextBits() % (ulong)bound);

    public double Between(double low, double high)
    {
        var topBits = NextBits() >> (64 - BitsInADouble);
        return low + ((high - low) * topBits / (1UL << BitsInADouble));
    }

    public bool Chance(double probability) => Between(0, 1) < probability;

    public T Pick<T>(IReadOnlyList<T> choices) => choices[Below(choices.Count)];

    /// <summary>
    /// Close to a standard normal, from sums alone: logarithms differ in their last bit between systems.
    /// </summary>
    public double Noise() => Between(-1, 1) + Between(-1, 1) + Between(-1, 1);

    private ulong NextBits()
    {
        state += 0x9E3779B97F4A7C15;
        var bits = state;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
