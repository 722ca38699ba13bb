using TunerBench.Firmware.Images;

namespace TunerBench.Tests.Pic;

internal static class IntelHex
{
    public static string Of(ImageFile image)
    {
        var lines =
            from segment in image.Segments
            from row in segment.Bytes.Chunk(16).Index()
            let address = segment.Address + (row.Index * 16)
            select Record(0, 4, [0, (byte)(address >> 16)]) + Record((int)address, 0, row.Item);
        return string.Concat(lines) + Record(0, 1, []);
    }

    private static string Record(int address, byte type, byte[] data)
    {
        byte[] bytes = [(byte)data.Length, (byte)(address >> 8), (byte)address, type, .. data];
        return $":{Convert.ToHexString(bytes)}{(byte)-bytes.Sum(value => value):X2}\n";
    }
}
