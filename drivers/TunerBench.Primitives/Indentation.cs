namespace TunerBench;

internal static class Indentation
{
    public static string Add(string text, int spaces)
    {
        var margin = new string(' ', spaces);
        return margin + text.Replace("\n", "\n" + margin, StringComparison.Ordinal);
    }
}
