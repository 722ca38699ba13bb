using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Images;

namespace TunerBench.Firmware.Avr;

/// <summary>What goes into an AVR's flash and EEPROM.</summary>
internal sealed class AvrFirmware : IFirmware
{
    private const int LargestFlash = 1 << 19;
    private const byte Erased = 0xFF;

    /// <summary>avr-gcc puts RAM, EEPROM and fuses at addresses from here up.</summary>
    private const long NotFlash = 0x800000;

    private const long EepromArea = 0x810000;
    private const long FuseArea = 0x820000;

    public AvrFirmware(ImageFile file, Board board)
    {
        file.RequireFamily(ChipFamily.Avr, board.Chip);
        var flash = new byte[LargestFlash];
        Array.Fill(flash, Erased);
        var length = 0;
        foreach (var (address, bytes) in file.Segments.Where(segment => segment.Address < NotFlash))
        {
            if (address + bytes.Length > LargestFlash)
            {
                throw file.Error($"address 0x{address:X} is beyond the flash of any AVR.");
            }

            bytes.CopyTo(flash, address);
            length = Math.Max(length, (int)address + bytes.Length);
        }

        if (flash is [Erased, Erased, ..])
        {
            throw file.Error("the image has no code at the reset address.");
        }

        Name = file.Name;
        Board = board;
        Constants = flash.AsMemory(0, length).ToArray();
        Eeprom =
        [
            .. file
                .Segments.Where(segment => segment.Address is >= EepromArea and < FuseArea)
                .Select(segment => segment with { Address = segment.Address - EepromArea }),
        ];
        _ = AvrHost.Path;
    }

    public string Name { get; }

    public Board Board { get; }

    /// <summary>All of the flash that is used.</summary>
    public ReadOnlyMemory<byte> Constants { get; }

    public List<Segment> Eeprom { get; }

    public Chip Program() => new AvrChip(this);
}
