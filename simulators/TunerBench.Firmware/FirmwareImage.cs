using System.Buffers.Binary;

namespace TunerBench.Firmware;

/// <summary>What goes into an AVR's flash, from Intel HEX or ELF. It is read here so that a bad file gets a message, and never reaches native code.</summary>
internal sealed class FirmwareImage
{
    private const int MostMegabytes = 32;
    private const int LargestFlash = 1 << 19;

    /// <summary>avr-gcc puts RAM, EEPROM and fuses at addresses from here up.</summary>
    private const long NotFlash = 0x800000;

    private readonly byte[] flash = new byte[LargestFlash];
    private int length;

    public FirmwareImage(string path)
    {
        Name = path;
        Array.Fill(flash, (byte)0xFF);
        using var file = TextFile.Open(path);
        var bytes = new byte[
            file.CanSeek && file.Length <= MostMegabytes << 20
                ? file.Length
                : throw Error($"the file is larger than the limit of {MostMegabytes} MB.")
        ];
        file.ReadExactly(bytes);
        if (bytes is [0x7F, (byte)'E', (byte)'L', (byte)'F', ..])
        {
            ReadElf(bytes);
        }
        else
        {
            ReadHex(TextFile.Decode(bytes).Split('\n'));
        }

        Flash =
            length > 0 && flash is not [0xFF, 0xFF, ..]
                ? flash[..length]
                : throw Error("the image has no code at the reset address.");
    }

    public string Name { get; }

    public byte[] Flash { get; }

    private InputException Error(string cause, int? line = null) =>
        new($"{Name}{(line is null ? "" : $":{line}")}: {cause}");

    private void Place(long address, ReadOnlySpan<byte> bytes)
    {
        if (address < NotFlash && bytes.Length > 0)
        {
            bytes.CopyTo(
                address + bytes.Length <= LargestFlash
                    ? flash.AsSpan((int)address)
                    : throw Error($"address 0x{address:X} is beyond the flash of any AVR.")
            );
            length = Math.Max(length, (int)address + bytes.Length);
        }
    }

    private void ReadElf(byte[] elf)
    {
        const int AvrMachine = 83,
            LoadSegment = 1;
        ReadOnlySpan<byte> At(long offset, long count) =>
            offset + count <= elf.Length
                ? elf.AsSpan((int)offset, (int)count)
                : throw Error("the ELF file is cut short.");
        long Word(long offset) => BinaryPrimitives.ReadUInt32LittleEndian(At(offset, 4));
        int Half(long offset) => BinaryPrimitives.ReadUInt16LittleEndian(At(offset, 2));
        if (Half(18) != AvrMachine)
        {
            throw Error("this ELF file is not for an AVR. Build it with avr-gcc.");
        }

        foreach (
            var header in Enumerable
                .Range(0, Half(44))
                .Select(index => Word(28) + ((long)index * Half(42)))
                .Where(header => Word(header) == LoadSegment)
        )
        {
            Place(Word(header + 12), At(Word(header + 4), Word(header + 16)));
        }
    }

    private void ReadHex(string[] lines)
    {
        var origin = 0L;
        foreach (var (index, line) in lines.Select(line => line.Trim()).Index().Where(line => line.Item.Length > 0))
        {
            var record =
                line is [':', .. var digits]
                && digits.Length >= 10
                && digits.Length % 2 == 0
                && digits.All(char.IsAsciiHexDigit)
                    ? Convert.FromHexString(digits)
                    : throw Error("this is neither Intel HEX nor ELF.", index + 1);
            if (record.Length != record[0] + 5 || (byte)record.Sum(value => value) != 0)
            {
                throw Error("the record's length or checksum is wrong.", index + 1);
            }

            switch (record[3], record[4..^1])
            {
                case (0, var data):
                    Place(origin + (record[1] << 8) + record[2], data);
                    break;
                case (1, _):
                    return;
                case (2 or 4, [var high, var low]):
                    origin = (long)((high << 8) | low) << (record[3] == 2 ? 4 : 16);
                    break;
            }
        }

        throw Error("there is no end record, so the file is empty or cut short.");
    }
}
