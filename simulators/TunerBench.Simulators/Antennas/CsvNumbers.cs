using System.Text.RegularExpressions;

namespace TunerBench.Simulators.Antennas;

/// <summary>The numbers in a table's cells, which may carry a unit and group their digits.</summary>
internal static partial class CsvNumbers
{
    /// <summary>Null for a cell that holds no number.</summary>
    public static double? Parse(string cell, char? decimalMark = null)
    {
        var digits = UnitSuffix().Replace(cell, "").TrimStart('\'');
        if (decimalMark is not null)
        {
            digits = PossibleGrouping().Replace(digits, mark => mark.Value[0] == decimalMark ? mark.Value : "");
        }

        return digits is [.., not ','] && Numbers.TryParse(digits, out var value) ? value : null;
    }

    public static int CountIn(string[] cells) => cells.Count(IsNumber);

    /// <summary>
    /// "7,100" alone could be either; any number in the file with other than three digits after its mark settles it.
    /// </summary>
    public static char? DecimalMarkOf(IEnumerable<string> cells)
    {
        var marks = new HashSet<char>();
        foreach (var cell in cells.Where(IsNumber))
        {
            var sure = SureMark().Match(cell);
            if (sure.Success)
            {
                marks.Add(sure.Groups["mark"].Value[0]);
            }
        }

        return marks.Count == 1 ? marks.Single() : null;
    }

    private static bool IsNumber(string cell) => Parse(cell) is not null;

    [GeneratedRegex(@"\s*([kmg]?hz|ohms?|Ω|db|°)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitSuffix();

    [GeneratedRegex(@"(?<=\d)[.,](?=\d{3}(\D|$))")]
    private static partial Regex PossibleGrouping();

    [GeneratedRegex(@"(?<mark>[.,])(\d{1,2}|\d{4,})([^\d.,]|$)|^[-+]?(0|\d{4,})(?<mark>[.,])\d+$")]
    private static partial Regex SureMark();
}
