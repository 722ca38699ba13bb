namespace TunerBench.Firmware.Boards;

/// <summary>The kinds of value that only board files have.</summary>
internal static class BoardValues
{
    public static double Volts(string text) => Positive(text, "voltage", "4.096 V", [("V", 1m), ("mV", 0.001m)]);

    public static double Ratio(string text) => Positive(text, "ratio", "3", [("", 1m)]);

    public static double Henries(string text) =>
        Positive(text.Replace('µ', 'u').Replace('μ', 'u'), "inductance", "0.22 uH", [("uH", 1e-6m), ("nH", 1e-9m)]);

    public static double Farads(string text) => Positive(text, "capacitance", "47 pF", [("pF", 1e-12m), ("nF", 1e-9m)]);

    public static int I2cAddress(string text)
    {
        var address = Hex.ParseNumber(text, "I2C address", most: 0xFF);
        if (address > 0x77)
        {
            throw new InputException(
                $"An I2C address has seven bits here. For {address:X2}, write 0x{address / 2:X2}."
            );
        }

        return address;
    }

    public static int Cell(string text) => Hex.ParseNumber(text, "EEPROM cell", most: 0xFFFF);

    public static byte Content(string text) => (byte)Hex.ParseNumber(text, "byte", most: 0xFF);

    private static double Positive(string text, string what, string example, ReadOnlySpan<(string, decimal)> units)
    {
        var value = Quantity.Parse(text, what, example, units);
        if (value == 0)
        {
            throw new InputException($"The {what} must be above zero.");
        }

        return (double)value;
    }
}
