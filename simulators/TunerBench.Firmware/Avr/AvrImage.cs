using TunerBench.Firmware.Images;

namespace TunerBench.Firmware.Avr;

/// <summary>What goes into an AVR's flash.</summary>
internal sealed class AvrImage
{
    private const int LargestFlash = 1 << 19;
    private const byte Erased = 0xFF;

    /// <summary>avr-gcc puts RAM, EEPROM and fuses at addresses from here up.</summary>
    private const long NotFlash = 0x800000;

    public AvrImage(string path)
    {
        var file = ImageFile.Read(path);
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

        Name = path;
        Flash = flash[..length];
    }

    public string Name { get; }

    public byte[] Flash { get; }
}
