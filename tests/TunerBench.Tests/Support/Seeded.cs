using CsCheck;

namespace TunerBench.Tests.Support;

internal static class Seeded
{
    /// <summary>CsCheck's own seed fixes only its first case, so every case is drawn from one fixed stream here.</summary>
    public static void Check<T>(this Gen<T> generator, int cases, Action<T> assert)
    {
        var stream = new PCG(1, 2026);
        for (var i = 0; i < cases; i++)
        {
            assert(generator.Generate(stream, null, out _));
        }
    }

    /// <summary>Random bytes in which the ones that mean something to a parser are common.</summary>
    public static Gen<byte[]> Garbage(string meaningful) =>
        Gen.OneOf(Gen.Byte, Gen.OneOfConst(Hex.Parse(meaningful))).Array[0, 40];

    public static IEnumerable<byte[]> Split(byte[] bytes, int[] sizes)
    {
        for (var (at, piece) = (0, 0); at < bytes.Length; piece++)
        {
            yield return bytes[at..(at = Math.Min(bytes.Length, at + sizes[piece % sizes.Length]))];
        }
    }
}
