namespace TunerBench;

/// <summary>Bytes as people write them: <c>FE FE 94 E0 03 FD</c>.</summary>
internal static class Hex
{
    private const byte FirstControllerAddress = 0xE0;

    public static string Format(ReadOnlySpan<byte> bytes) => BitConverter.ToString(bytes.ToArray()).Replace('-', ' ');

    public static byte[] Parse(string text)
    {
        var words = text.Split([' ', ',', '\t', '\u00A0'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? word[2..] : word)
            .ToList();
        var bad = words.Find(word => word.Length % 2 != 0 || !word.All(char.IsAsciiHexDigit));
        if (bad is not null)
        {
            throw new InputException($"'{bad}' is not hex. Write two digits a byte, such as 1C 00 01.");
        }

        return Convert.FromHexString(string.Concat(words));
    }

    public static byte ParseAddress(string text)
    {
        var bytes = Parse(text.TrimEnd('h', 'H'));
        if (bytes is not [> 0 and < FirstControllerAddress])
        {
            throw new InputException(
                $"'{text}' is not a radio's CI-V address. Write one hex byte from 01 to DF, such as 94."
            );
        }

        return bytes[0];
    }

    /// <summary>One number in hex, with or without 0x or h.</summary>
    public static int ParseNumber(string text, string what, int most)
    {
        var digits = text.Trim().TrimEnd('h', 'H');
        digits = digits.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? digits[2..] : digits;
        var isHex = uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var number);
        if (!isHex || number > most)
        {
            throw new InputException($"'{text}' is not a valid {what}. Write it in hex, from 00 to {most:X2}.");
        }

        return (int)number;
    }
}
