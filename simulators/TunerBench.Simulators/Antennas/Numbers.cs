namespace TunerBench.Simulators.Antennas;

/// <summary>Numbers as instruments and spreadsheets write them.</summary>
internal static class Numbers
{
    /// <summary>
    /// Takes a decimal point or a decimal comma; where both appear, the earlier one groups the digits.
    /// </summary>
    public static bool TryParse(string text, out double value)
    {
        var plain = string.Concat(text.Where(c => !IsSpaceOrApostrophe(c))).Replace('−', '-');
        if (GroupingMark(plain) is { } mark)
        {
            var groups = plain.Split(mark);
            if (!groups.Skip(1).All(BeginsWithThreeDigits))
            {
                value = 0;
                return false;
            }

            plain = string.Concat(groups);
        }

        return double.TryParse(plain.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    private static bool IsSpaceOrApostrophe(char c) => char.IsWhiteSpace(c) || c is '\'' or '’';

    private static bool BeginsWithThreeDigits(string group) => group.TakeWhile(char.IsAsciiDigit).Count() == 3;

    private static char? GroupingMark(string number)
    {
        var lastPoint = number.LastIndexOf('.');
        var lastComma = number.LastIndexOf(',');
        if (lastPoint >= 0 && lastComma >= 0)
        {
            return lastPoint < lastComma ? '.' : ',';
        }

        // A decimal mark appears only once.
        var mark = lastComma >= 0 ? ',' : '.';
        return number.AsSpan().Count(mark) > 1 ? mark : null;
    }
}
