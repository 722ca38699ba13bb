using System.Text;

namespace TunerBench.Stations.Controllers;

/// <summary>Splits a command into words, once, so that whatever is put into a word afterwards stays one word and is read by no shell.</summary>
internal static class CommandWords
{
    /// <summary>Quotes of either kind group. A backslash is an ordinary character, as Windows paths need, except before a double quote inside double quotes.</summary>
    public static List<string> Split(string command)
    {
        var (words, word, quote, hasWord) = (new List<string>(), new StringBuilder(), '\0', false);
        for (var i = 0; i <= command.Length; i++)
        {
            var letter =
                i < command.Length ? command[i]
                : quote == '\0' ? ' '
                : throw new InputException($"The command has an unclosed {quote}.");
            if (quote == '\0' && char.IsWhiteSpace(letter))
            {
                words.AddRange(hasWord ? [word.ToString()] : []);
                (word, hasWord) = (new(), false);
            }
            else if (quote == '\0' ? letter is '"' or '\'' : letter == quote)
            {
                (quote, hasWord) = (quote == '\0' ? letter : '\0', true);
            }
            else
            {
                (hasWord, _) = (
                    true,
                    word.Append(quote == '"' && command.AsSpan(i).StartsWith("\\\"") ? command[++i] : letter)
                );
            }
        }

        return words.Count > 0 ? words : throw new InputException("There is no command after 'program:'.");
    }
}
