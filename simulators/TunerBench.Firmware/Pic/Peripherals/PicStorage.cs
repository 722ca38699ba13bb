using TunerBench.Firmware.Pic.Core;

namespace TunerBench.Firmware.Pic.Peripherals;

/// <summary>What one chip keeps without power.</summary>
internal sealed class PicStorage(PicImage image)
{
    public PicImage Image => image;

    public byte[] Eeprom { get; } = [.. image.Eeprom];

    public Flash Flash { get; private set; } = image.Flash;

    private Flash OwnFlash
    {
        get
        {
            Flash = Flash == image.Flash ? Flash.Copy() : Flash;
            return Flash;
        }
    }

    public void Erase(int address, int words)
    {
        for (var offset = 0; offset < words; offset++)
        {
            OwnFlash[address + offset] = Flash.ErasedWord;
        }
    }

    /// <summary>Programming can only clear bits.</summary>
    public void Program(int address, int word) => OwnFlash[address] &= word;
}
