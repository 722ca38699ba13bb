namespace TunerBench.Firmware.Images;

/// <summary>Intel HEX: a record is a length, an address, a type, the data and a checksum.</summary>
internal static class HexReader
{
    private const int Overhead = 5;
    private const byte Data = 0;
    private const byte End = 1;
    private const byte SegmentAddress = 2;
    private const byte LinearAddress = 4;

    public static IEnumerable<Segment> Segments(string name, string text)
    {
        var origin = 0L;
        foreach (var (index, line) in text.Split('\n', StringSplitOptions.TrimEntries).Index())
        {
            if (line.Length == 0)
            {
                continue;
            }

            var record = Record(line, $"{name}:{index + 1}");
            switch (record[3], record[4..^1])
            {
                case (Data, var data):
                    yield return new(origin + (record[1] << 8) + record[2], data);
                    break;
                case (End, _):
                    yield break;
                case (SegmentAddress, [var high, var low]):
                    origin = (long)((high << 8) | low) << 4;
                    break;
                case (LinearAddress, [var high, var low]):
                    origin = (long)((high << 8) | low) << 16;
                    break;
            }
        }

        throw new InputException($"{name}: there is no end record, so the file is empty or cut short.");
    }

    private static byte[] Record(string line, string place)
    {
        var digits = line[1..];
        var isHex = digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit);
        if (line[0] != ':' || !isHex || digits.Length < 2 * Overhead)
        {
            throw new InputException($"{place}: this is neither Intel HEX nor ELF.");
        }

        var record = Convert.FromHexString(digits);
        if (record.Length != record[0] + Overhead || (byte)record.Sum(value => value) != 0)
        {
            throw new InputException($"{place}: the record's length or checksum is wrong.");
        }

        return record;
    }
}
