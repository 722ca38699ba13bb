using System.Text.RegularExpressions;

namespace TunerBench.Running.Features;

/// <summary>Cucumber's tag expressions: tags with not, and, or and brackets, binding in that order.
/// A backslash lets a bracket, a space or a backslash be part of a tag.</summary>
internal sealed class TagExpression(string text)
{
    private const int MostWords = 500;

    private readonly Queue<string> words = new(
        Regex.Matches(text, @"[()]|(?:\\[\s\S]?|[^\s()\\])+").Select(match => match.Value)
    );

    public static Func<IReadOnlyList<string>, bool> Parse(string text)
    {
        var parser = new TagExpression(text);
        if (parser.words.Count > MostWords)
        {
            throw new InputException($"A tag expression can have {MostWords} words at most.");
        }

        if (parser.words.Count == 0)
        {
            return _ => true;
        }

        var test = parser.Or();
        if (parser.words.Count > 0)
        {
            throw parser.Error("'and' or 'or'");
        }

        return test;
    }

    private InputException Error(string expected)
    {
        var place = words.TryPeek(out var word) ? $"before '{word}'" : "at the end";
        return new($"Expected {expected} {place} of '{text}'. An example: \"@tune and not (@slow or @ah-4)\".");
    }

    private bool Take(string word) =>
        words.TryPeek(out var next) && next.Equals(word, StringComparison.OrdinalIgnoreCase) && words.TryDequeue(out _);

    private Func<IReadOnlyList<string>, bool> Or()
    {
        var left = And();
        var right = Take("or") ? Or() : null;
        return tags => left(tags) || (right?.Invoke(tags) ?? false);
    }

    private Func<IReadOnlyList<string>, bool> And()
    {
        var left = Single();
        var right = Take("and") ? And() : null;
        return tags => left(tags) && (right?.Invoke(tags) ?? true);
    }

    private Func<IReadOnlyList<string>, bool> Single()
    {
        if (Take("not"))
        {
            var negated = Single();
            return tags => !negated(tags);
        }

        if (Take("("))
        {
            var inner = Or();
            if (!Take(")"))
            {
                throw Error("')'");
            }

            return inner;
        }

        if (!words.TryPeek(out var word) || word.ToLowerInvariant() is ")" or "and" or "or")
        {
            throw Error("a tag");
        }

        var tag = "@" + Regex.Replace(words.Dequeue(), @"\\([\s\S]?)", Unescaped).TrimStart('@');
        return tags => tags.Contains(tag, StringComparer.OrdinalIgnoreCase);
    }

    private string Unescaped(Match escape)
    {
        var letter = escape.Groups[1].Value;
        if (letter is not ("(" or ")" or "\\") && !(letter.Length == 1 && char.IsWhiteSpace(letter[0])))
        {
            throw new InputException(
                $"In '{text}', a backslash may only come before a bracket, a space or a backslash."
            );
        }

        return letter;
    }
}
