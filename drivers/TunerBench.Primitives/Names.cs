namespace TunerBench;

/// <summary>Looks up what a user named, and suggests the nearest name when there is none.</summary>
internal static class Names
{
    /// <summary>Bounds the work of finding the nearest name, whatever was typed.</summary>
    private const int MostLettersCompared = 200;

    /// <summary>Letter case, hyphens and spaces do not count, so "IC7300" finds "ic-7300".</summary>
    public static bool Same(string a, string b) => Fold(a) == Fold(b);

    public static T Find<T>(string what, string given, IReadOnlyCollection<T> choices, Func<T, string> nameOf)
    {
        var folded = Fold(given);
        foreach (var choice in choices)
        {
            if (Fold(nameOf(choice)) == folded)
            {
                return choice;
            }
        }

        var names = choices.Select(nameOf).ToList();
        throw new InputException(
            $"Unknown {what} '{given}'. Did you mean '{Nearest(given, names)}'? "
                + $"The choices are: {string.Join(", ", names)}."
        );
    }

    /// <summary>Whether they differ by no more than a slip of the hand.</summary>
    public static bool AreClose(string a, string b) =>
        a.Length <= MostLettersCompared
        && (EditDistance(Fold(a), Fold(b)) <= 1 || Fold(a).Order().SequenceEqual(Fold(b).Order()));

    public static string? Nearest(string given, IEnumerable<string> choices)
    {
        var folded = Fold(given[..Math.Min(given.Length, MostLettersCompared)]);
        return choices.MinBy(choice => EditDistance(folded, Fold(choice)));
    }

    private static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static int EditDistance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var diagonal = row[0];
            row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                var byReplacing = diagonal + (letter == b[j - 1] ? 0 : 1);
                var byAddingOrRemoving = Math.Min(row[j], row[j - 1]) + 1;
                diagonal = row[j];
                row[j] = Math.Min(byAddingOrRemoving, byReplacing);
            }
        }

        return row[^1];
    }
}
