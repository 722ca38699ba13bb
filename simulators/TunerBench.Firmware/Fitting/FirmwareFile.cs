using TunerBench.Firmware.Avr;
using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Images;
using TunerBench.Firmware.Native;
using TunerBench.Firmware.Pic;

namespace TunerBench.Firmware.Fitting;

internal static class FirmwareFile
{
    private const string ImagePrefix = "firmware:";

    /// <summary>Whether it is firmware:FILE or native:FILE.</summary>
    public static bool IsNamedBy(string source) => Has(source, ImagePrefix) || Has(source, NativeFirmware.Prefix);

    /// <summary>Takes firmware:FILE or native:FILE.</summary>
    public static IFirmware LoadNamed(string source, Board board) =>
        Has(source, ImagePrefix)
            ? Load(source[ImagePrefix.Length..], board)
            : new NativeFirmware(source[NativeFirmware.Prefix.Length..], board);

    /// <summary>
    /// Whatever is wrong with it, a missing emulator included, is better found now than in every scenario.
    /// </summary>
    public static IFirmware Load(string path, Board board)
    {
        if (board.Kind == ChipKind.Native)
        {
            throw new InputException(
                $"{board.Name}: the bench cannot emulate the chip '{board.Chip}'. Build the firmware's logic "
                    + "for the host, as 'tunerbench init --host' explains, and give it as native:FILE."
            );
        }

        var file = ImageFile.Read(path);
        return board.Kind == ChipKind.Pic ? new PicFirmware(file, board) : new AvrFirmware(file, board);
    }

    private static bool Has(string source, string prefix) =>
        source.StartsWith(prefix, StringComparison.OrdinalIgnoreCase);
}
