namespace TunerBench.Simulators.Antennas;

/// <summary>Numbers as instruments and spreadsheets write them.</summary>
internal static class Numbers
{
    /// <summary>Takes a decimal point or a decimal comma; where both appear, the earlier one groups the digits.</summary>
    public static bool TryParse(string text, out double value)
    {
        var plain = string.Concat(text.Where(c => !char.IsWhiteSpace(c) && c is not ('\'' or '’'))).Replace('−', '-');
        var (point, comma) = (plain.LastIndexOf('.'), plain.LastIndexOf(','));
        char? grouping =
            point >= 0 && comma >= 0 ? (point < comma ? '.' : ',')
            : plain.Count(c => c == ',') > 1 ? ','
            : plain.Count(c => c == '.') > 1 ? '.'
            : null;
        if (grouping is { } mark)
        {
            var groups = plain.Split(mark);
            plain = groups.Skip(1).All(group => group.TakeWhile(char.IsAsciiDigit).Count() == 3)
                ? string.Concat(groups)
                : "";
        }

        return double.TryParse(plain.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }
}
