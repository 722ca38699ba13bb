using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;

namespace TunerBench.Firmware.Native;

/// <summary>Firmware logic that was compiled for this machine against the headers in this folder.</summary>
internal sealed class NativeFirmware : IFirmware
{
    public const string Prefix = "native:";

    public static readonly string[] Headers =
    [
        "Arduino.h",
        "EEPROM.h",
        "SoftwareSerial.h",
        "SPI.h",
        "Stream.h",
        "tunerbench.h",
        "Wire.h",
        "WString.h",
    ];

    private const int MostMegabytes = 256;

    public NativeFirmware(string path, Board board)
    {
        var bytes = TextFile.ReadBytes(path, MostMegabytes);

        // Any other program would be started in every scenario, and never answer.
        if (bytes.AsSpan().IndexOf("TUNERBENCH-HOST-1"u8) < 0)
        {
            throw new InputException(
                $"{path}: this was not built against the bench's Arduino.h, which 'tunerbench init --host' "
                    + "writes. For a chip's own image, use firmware:FILE."
            );
        }

        Path = System.IO.Path.GetFullPath(path);
        Board = board;
        Pins = new(board.Chip, board.Kind);
        Constants = bytes;
    }

    public string Path { get; }

    public Board Board { get; }

    public ArduinoPins Pins { get; }

    public ReadOnlyMemory<byte> Constants { get; }

    public bool SendsBytesOnPins => true;

    public Chip Program() => new NativeChip(this);
}
