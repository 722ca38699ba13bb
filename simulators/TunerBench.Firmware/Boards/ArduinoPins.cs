namespace TunerBench.Firmware.Boards;

/// <summary>Arduino's pin numbers on one chip. Off the AVRs, a pin is simply its number.</summary>
internal sealed class ArduinoPins(string chip, ChipKind kind)
{
    /// <summary>As the bench's Arduino.h has it, so that it differs from every digital pin on every board.</summary>
    public const int A0 = 100;

    /// <summary>Likewise PA0, of the ports of sixteen that STM32 cores name.</summary>
    public const int PA0 = 128;

    public const int Most = 240;

    private const string Uno = "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5";

    private const string Mega =
        "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 "
        + "C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 "
        + "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7";

    private readonly int[] pins = PinsIn(
        chip switch
        {
            "atmega328p" or "atmega328" or "atmega168" or "atmega168p" or "atmega8" => Uno,
            "atmega2560" or "atmega1280" => Mega,
            _ => "",
        }
    );

    private int FirstAnalog => pins.Length > 54 ? 54 : 14;

    /// <summary>Null for a number that the chip lacks.</summary>
    public int? PinOf(int number)
    {
        if (kind == ChipKind.Native)
        {
            return number < Most ? number : null;
        }

        var digital = number >= A0 ? number - A0 + FirstAnalog : number;
        return digital < pins.Length ? pins[digital] : null;
    }

    public List<int> NumbersOf(int pin) =>
        kind == ChipKind.Native ? [pin] : [.. Enumerable.Range(0, PA0).Where(number => PinOf(number) == pin)];

    /// <summary>The n of An, if the number can mean such a pin.</summary>
    public int? AnalogInputOf(int number) =>
        number switch
        {
            >= A0 and < PA0 => number - A0,
            _ when number >= FirstAnalog && number < FirstAnalog + (FirstAnalog > 14 ? 16 : 8) => number - FirstAnalog,
            _ => null,
        };

    private static int[] PinsIn(string list) =>
        Array.ConvertAll(list.Split(' ', StringSplitOptions.RemoveEmptyEntries), name =>
            ((name[0] - 'A') * Pin.InAPort) + name[1] - '0'
        );
}
