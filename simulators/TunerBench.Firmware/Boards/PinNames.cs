using System.Text.RegularExpressions;

namespace TunerBench.Firmware.Boards;

internal enum ChipKind
{
    Avr,
    Pic,
}

/// <summary>Pins as a board file spells them, which is as the chip's data sheet does.</summary>
internal sealed partial class PinNames(ChipKind kind)
{
    private char Prefix => kind == ChipKind.Pic ? 'R' : 'P';

    private char LastPort => kind == ChipKind.Pic ? 'E' : 'L';

    public Connection Connection(string text) =>
        text.Trim() is ['!', .. var name] ? new(Pin(name), IsActiveLow: true) : new(Pin(text), IsActiveLow: false);

    public Pin Pin(string text)
    {
        var parts = PortAndBit().Match(text.Trim().ToUpperInvariant()).Groups;
        if (!parts[0].Success || parts[1].Value[0] > LastPort)
        {
            throw new InputException(
                $"'{text}' is not a pin. Write {Prefix}B2, or !{Prefix}B2 for one that is active low."
            );
        }

        return new(((parts[1].Value[0] - 'A') * Boards.Pin.InAPort) + parts[2].Value[0] - '0');
    }

    public string Spell(Pin pin) => $"{Prefix}{pin.Port}{pin.Bit}";

    [GeneratedRegex("^[PR]([A-L])([0-7])$")]
    private static partial Regex PortAndBit();
}
