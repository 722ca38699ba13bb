namespace TunerBench.Simulators.Antennas;

/// <summary>How a line of a Touchstone file comes apart.</summary>
internal static class TouchstoneText
{
    public static string WithoutComment(string line) => line.Split('!')[0].Trim();

    public static string[] Words(string text) => text.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>One comma in a lone word may be a decimal mark; more than one separate values.</summary>
    public static string[] DataWords(string text)
    {
        var words = Words(text);
        return words is [var only] && only.Count(c => c == ',') >= 2 ? only.Split(',') : words;
    }

    /// <summary>Null for a word of data that is not a number.</summary>
    public static double? Number(string word) => Numbers.TryParse(word.TrimEnd(','), out var value) ? value : null;
}
