using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Code;
using TunerBench.Firmware.Coverage;
using TunerBench.Firmware.Images;

namespace TunerBench.Firmware.Avr;

/// <summary>What goes into an AVR's flash and EEPROM.</summary>
internal sealed class AvrFirmware : IFirmware
{
    private const int LargestFlash = 1 << 19;
    private const byte Erased = 0xFF;

    private readonly Lazy<AvrDataArea> data;

    public AvrFirmware(ImageFile file, Board board)
    {
        file.RequireFamily(ChipFamily.Avr, board.Chip);
        var flash = new byte[LargestFlash];
        Array.Fill(flash, Erased);
        var length = 0;
        foreach (var (address, bytes) in file.Segments.Where(segment => segment.Address < AvrMemory.RamArea))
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
                .Segments.Where(segment => segment.Address is >= AvrMemory.EepromArea and < AvrMemory.FuseArea)
                .Select(segment => segment with { Address = segment.Address - AvrMemory.EepromArea }),
        ];
        Instructions = new(Constants);
        Code = new(() => SymbolsOf(file), new(file.Name, libraryFiles: []), Instructions.Near);
        data = new(() => AvrDataArea.Of(Code.Symbols, Instructions));
        _ = AvrHost.Path;
    }

    public string Name { get; }

    public Board Board { get; }

    /// <summary>All of the flash that is used.</summary>
    public ReadOnlyMemory<byte> Constants { get; }

    public List<Segment> Eeprom { get; }

    public bool HasOwnProcess => true;

    public CodeMap Code { get; }

    public AvrDataArea Data => data.Value;

    private AvrInstructions Instructions { get; }

    public Chip Program(Instruments instruments) => new AvrChip(this, instruments);

    public ICoverage NewCoverage() => new AvrCoverage(Name, Code, Instructions);

    public void RequireDebugger() { }

    private ISymbols SymbolsOf(ImageFile file)
    {
        var elf = file.Elf
            ?? NearbySymbols
                .Beside(file.Name, ".elf")
                .Select(ElfIfOfThisImage)
                .FirstOrDefault(found => found is not null);
        return elf is null
            ? NearbySymbols.For(file.Name, Instructions.WordAt)
            : new ElfSymbols(elf, "avr-addr2line", "addr2line");
    }

    private byte[]? ElfIfOfThisImage(string path)
    {
        try
        {
            var other = new AvrFirmware(ImageFile.Read(path), Board);
            return other.Constants.Span.SequenceEqual(Constants.Span) ? File.ReadAllBytes(path) : null;
        }
        catch (InputException)
        {
            // The user did not name this file, so it must not stop the run.
            return null;
        }
    }
}
