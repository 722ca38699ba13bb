using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Code;
using TunerBench.Firmware.Coverage;

namespace TunerBench.Firmware.Native;

/// <summary>Firmware logic that was compiled for this machine against the headers in this folder.</summary>
internal sealed class NativeFirmware : IFirmware
{
    public const string Prefix = "native:";

    private const int MostMegabytes = 256;

    public NativeFirmware(string path, Board board, params IReadOnlyList<string> libraries)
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
        HasPlaces = bytes.AsSpan().IndexOf("TUNERBENCH-HOST-1, with places"u8) >= 0;
        Code = new(
            () => new ElfSymbols(bytes, "addr2line", "llvm-addr2line"),
            new(Path, HostHeaders.Names) { Libraries = libraries },
            disassemble: _ => []
        )
        {
            HidesLibraries = true,
        };
    }

    public string Path { get; }

    public Board Board { get; }

    public ArduinoPins Pins { get; }

    public ReadOnlyMemory<byte> Constants { get; }

    public bool SendsBytesOnPins => true;

    public bool HasOwnProcess => true;

    public CodeMap Code { get; }

    /// <summary>
    /// False for a build against older headers, which can neither say where it is nor show its variables.
    /// </summary>
    public bool HasPlaces { get; }

    public Chip Program(Instruments instruments) => new NativeChip(this, instruments);

    public ICoverage NewCoverage()
    {
        RequireNewHeaders();
        if (Constants.Span.IndexOf(".gcda"u8) < 0)
        {
            throw new InputException($"{Path} counts no lines. Build it again with the compiler's option --coverage.");
        }

        return new GcovCoverage(Code.Files);
    }

    public void RequireDebugger()
    {
        if (ToolchainProgram.OutputOf(NativeChip.DebugServer, "--version") is null)
        {
            throw new InputException(
                "A build for the host is debugged through gdbserver. On Debian: sudo apt-get install gdbserver gdb"
            );
        }
    }

    public void RequireNewHeaders()
    {
        if (!HasPlaces)
        {
            throw new InputException(
                $"{Path} was built against older headers. Delete their folder, run 'tunerbench init --host', and "
                    + "build it again."
            );
        }
    }
}
