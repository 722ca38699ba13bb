using System.Runtime.InteropServices;

namespace TunerBench.Simulators.Devices.Icom;

/// <summary>A CI-V frame, with the number of FE that opened it.</summary>
internal readonly record struct CivFrame(byte To, byte From, byte[] Body, int Preamble = 2)
{
    public const byte Opening = 0xFE;
    public const byte Closing = 0xFD;
    public const byte JamByte = 0xFC;
    public const byte Ok = 0xFB;
    public const byte Refusal = 0xFA;

    public static readonly byte[] Jam = [JamByte, JamByte, JamByte, JamByte, JamByte];

    public byte[] ToBytes()
    {
        const int HeaderLength = 4;
        var bytes = new byte[HeaderLength + Body.Length + 1];
        ((ReadOnlySpan<byte>)[Opening, Opening, To, From]).CopyTo(bytes);
        Body.CopyTo(bytes.AsSpan(HeaderLength));
        bytes[^1] = Closing;
        return bytes;
    }
}

/// <summary>
/// Finds frames in a stream. FE always starts afresh and a jam drops the frame, so no garbage can hide the next one.
/// </summary>
internal sealed class CivFrameReader(Action<CivFrame> found)
{
    private const int LongestBody = 256;

    private readonly List<byte> content = [];
    private int preamble;

    public void Add(byte value)
    {
        if (value == CivFrame.Opening)
        {
            preamble = content.Count > 0 ? 1 : Math.Min(preamble + 1, 10_000);
            content.Clear();
        }
        else if (preamble < 2 || value is CivFrame.Closing or CivFrame.JamByte || content.Count > LongestBody)
        {
            CivFrame? frame =
                value == CivFrame.Closing && content.Count >= 3
                    ? new(content[0], content[1], CollectionsMarshal.AsSpan(content)[2..].ToArray(), preamble)
                    : null;
            preamble = 0;
            content.Clear();
            if (frame is { } whole)
            {
                found(whole);
            }
        }
        else
        {
            content.Add(value);
        }
    }
}
