namespace TunerBench.Firmware.Images;

/// <summary>What the layout of an image says about the chip that it was built for.</summary>
internal enum ChipFamily
{
    Unknown,
    Avr,
    Arm,
    OlderPic16,
    Pic16With32Banks,
    Pic16With64Banks,
    Pic18,
}

internal static class ChipFamilies
{
    private const long Pic16Configuration = 0x1000E;
    private const long OlderPic16Configuration = 0x400E;
    private const long Pic18Configuration = 0x300001;

    public static string Described(this ChipFamily family) =>
        family switch
        {
            ChipFamily.Avr => "an AVR",
            ChipFamily.Arm => "an ARM chip",
            ChipFamily.OlderPic16 => "an older PIC16, such as the PIC16F886",
            ChipFamily.Pic16With32Banks => "a PIC16 with two configuration words, such as the PIC16F1938",
            ChipFamily.Pic16With64Banks => "a PIC16 with five configuration words, such as the PIC16F18877",
            ChipFamily.Pic18 => "a PIC18, such as the PIC18F2520",
            _ => "another chip",
        };

    public static ChipFamily Of(List<Segment> segments)
    {
        int? ByteAt(long address) =>
            segments.Select(segment => segment.At(address)).FirstOrDefault(found => found is not null);

        var hasOnlyShortWords = segments.Where(segment => segment.Address < Pic16Configuration).All(HasOnlyShortWords);
        if (ByteAt(Pic18Configuration) is not null)
        {
            return ChipFamily.Pic18;
        }

        if (hasOnlyShortWords && ByteAt(Pic16Configuration) is not null)
        {
            return ByteAt(Pic16Configuration + 4) is null ? ChipFamily.Pic16With32Banks : ChipFamily.Pic16With64Banks;
        }

        if (
            hasOnlyShortWords
            && ByteAt(OlderPic16Configuration) is not null
            && ByteAt(OlderPic16Configuration - 2) is null
        )
        {
            return ChipFamily.OlderPic16;
        }

        // An AVR begins with JMP or RJMP, and an ARM with a stack pointer into its RAM.
        var start = segments.Select(segment => segment.Address).DefaultIfEmpty().Min();
        return (ByteAt(start + 1), ByteAt(start + 3)) switch
        {
            (>= 0xC0 and <= 0xCF or 0x94, _) when start == 0 && !hasOnlyShortWords => ChipFamily.Avr,
            (_, 0x20) when !hasOnlyShortWords || start > Pic18Configuration => ChipFamily.Arm,
            _ => ChipFamily.Unknown,
        };
    }

    /// <summary>Whether every word fits in a PIC16's fourteen bits, or is erased.</summary>
    private static bool HasOnlyShortWords(Segment segment) =>
        segment.Bytes.Where((_, offset) => (segment.Address + offset) % 2 == 1).All(high => high is <= 0x3F or 0xFF);
}
