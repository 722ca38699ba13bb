using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;

namespace TunerBench.Logs.Formats;

/// <summary>A capture of the bytes themselves.</summary>
internal static class RawBytes
{
    public const string Name = "raw bytes";
    public const string Key = "raw";

    /// <summary>
    /// No UTF-8 text has the byte FE, and no UTF-16 text has FE FE, two addresses and an FD soon after.
    /// </summary>
    public static bool LooksRaw(ReadOnlySpan<byte> start)
    {
        var opening = start.IndexOf([CivFrame.Opening, CivFrame.Opening]);
        return opening >= 0
            && start[opening..].TrimStart(CivFrame.Opening).IndexOf(CivFrame.Closing)
                is >= 3
                    and < Protocol.LongestFrame;
    }

    public static IEnumerable<Chunk> Read(byte[] start, Stream rest)
    {
        const int PieceLength = 256;
        var block = start;
        var buffer = new byte[4096];
        while (block.Length > 0)
        {
            foreach (var piece in block.Chunk(PieceLength))
            {
                yield return new(piece, null, null) { MayBeSwapped = true };
            }

            block = buffer[..rest.Read(buffer)];
        }
    }
}
