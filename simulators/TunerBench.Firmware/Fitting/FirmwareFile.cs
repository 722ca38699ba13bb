using TunerBench.Firmware.Avr;
using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Images;
using TunerBench.Firmware.Pic;

namespace TunerBench.Firmware.Fitting;

internal static class FirmwareFile
{
    /// <summary>
    /// Whatever is wrong with it, a missing emulator included, is better found now than in every scenario.
    /// </summary>
    public static IFirmware Load(string path, Board board)
    {
        var file = ImageFile.Read(path);
        return board.Kind == ChipKind.Pic ? new PicFirmware(file, board) : new AvrFirmware(file, board);
    }
}
