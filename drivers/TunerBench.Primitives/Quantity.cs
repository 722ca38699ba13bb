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
            // 7,100 is 7.1 to some readers and 7100 to others; 1,5 can only be a fraction.
            digits =
                digits.Length - digits.LastIndexOf(',') == 4 || digits.Contains('.')
                    ? throw new InputException(
                        $"The comma in '{text}' is ambiguous. Write the {what} with a decimal point and no grouping, such as {example}."
                    )
                    : digits.Replace(',', '.');
        }

        if (
            decimal.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            && number < Largest
        )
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
        throw new InputException(
            $"'{text}' is not a valid {what}. Write a number{(names.Length > 0 ? $" and a unit ({names})" : "")}, such as {example}."
        );
    }

    public static double Percentage(string text)
    {
        var share = Parse(text, "percentage", "5%", [("%", 0.01m)]);
        return share <= 1 ? (double)share : throw new InputException($"'{text}' is more than 100%.");
    }

    public static int Whole(string text, string what, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
        && value >= least
        && value <= most
            ? value
            : throw new InputException($"'{text}' is not a valid {what}. Write a whole number from {least} to {most}.");
}
