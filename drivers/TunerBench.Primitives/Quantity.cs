namespace TunerBench;

/// <summary>Reads a number with a unit. Decimal arithmetic keeps 14.275 MHz exactly 14,275,000 Hz.</summary>
internal static class Quantity
{
    private const decimal Largest = 1e15m;

    public static decimal Parse(
        string text,
        string what,
        string example,
        ReadOnlySpan<(string Unit, decimal Scale)> units
    )
    {
        var trimmed = text.Trim();
        var length = trimmed.TakeWhile(c => char.IsAsciiDigit(c) || c is '.' or ',').Count();
        var digits = trimmed[..length];
        var unit = trimmed[length..].Trim();
        if (digits.Contains(','))
        {
            if (HasAmbiguousComma(digits))
            {
                throw new InputException(
                    $"The comma in '{text}' is ambiguous. "
                        + $"Write the {what} with a decimal point and no grouping, such as {example}."
                );
            }

            digits = digits.Replace(',', '.');
        }

        var isNumber = decimal.TryParse(
            digits,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        );
        if (isNumber && number < Largest)
        {
            foreach (var (name, scale) in units)
            {
                if (unit.Equals(name, StringComparison.OrdinalIgnoreCase))
                {
                    return number * scale;
                }
            }
        }

        var names = string.Join(", ", units.ToArray().Select(known => known.Unit));
        var shape = names.Length > 0 ? $"a number and a unit ({names})" : "a number";
        throw new InputException($"'{text}' is not a valid {what}. Write {shape}, such as {example}.");
    }

    public static double Percentage(string text)
    {
        var share = Parse(text, "percentage", "5%", [("%", 0.01m)]);
        if (share > 1)
        {
            throw new InputException($"'{text}' is more than 100%.");
        }

        return (double)share;
    }

    public static int Whole(string text, string what, int least, int most)
    {
        var isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value);
        if (!isNumber || value < least || value > most)
        {
            throw new InputException($"'{text}' is not a valid {what}. Write a whole number from {least} to {most}.");
        }

        return value;
    }

    /// <summary>7,100 is 7.1 to some readers and 7100 to others; 1,5 can only be a fraction.</summary>
    private static bool HasAmbiguousComma(string digits)
    {
        var digitsAfterComma = digits.Length - digits.LastIndexOf(',') - 1;
        return digitsAfterComma == 3 || digits.Contains('.');
    }
}
