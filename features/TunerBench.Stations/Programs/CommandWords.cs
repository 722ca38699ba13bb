using System.Text;
using System.Text.RegularExpressions;

namespace TunerBench.Stations.Programs;

/// <summary>
/// Splits a command into words once, so that what is put into a word later stays one word and no shell reads it.
/// </summary>
internal static partial class CommandWords
{
    /// <summary>
    /// Quotes of either kind group. A backslash is an ordinary character, as Windows paths need, except before a double
    /// quote inside double quotes.
    /// </summary>
    public static List<string> Split(string command)
    {
        var words = new List<string>();
        StringBuilder? word = null;
        for (var at = 0; at < command.Length; at++)
        {
            var letter = command[at];
            if (char.IsWhiteSpace(letter))
            {
                Finish();
                continue;
            }

            word ??= new();
            if (letter is '"' or '\'')
            {
                at = ReadQuoted(command, at, word);
            }
            else
            {
                word.Append(letter);
            }
        }

        Finish();
        if (words.Count == 0)
        {
            throw new InputException("There is no command.");
        }

        return words;

        void Finish()
        {
            if (word is not null)
            {
                words.Add(word.ToString());
                word = null;
            }
        }
    }

    /// <summary>Puts values in for {names} in the arguments. An unknown name stays as it is.</summary>
    public static List<string> Fill(List<string> words, Dictionary<string, string> values)
    {
        string ValueOf(Match name) => values.GetValueOrDefault(name.Groups[1].Value, name.Value);

        return [words[0], .. words.Skip(1).Select(word => Placeholder().Replace(word, ValueOf))];
    }

    /// <summary>For a command that will run in another folder: makes whole the names of files in this one.</summary>
    public static List<string> Anchored(string command)
    {
        var words = Split(command);
        return [Executables.Require(words[0]), .. words.Skip(1).Select(word => Whole(word, "."))];
    }

    /// <summary>Gives its whole path to a word, or an option's value, that names a file in the folder.</summary>
    public static string Whole(string word, string folder)
    {
        var (flag, value) = word.Split('=', 2) is [['-', ..] name, var given] ? ($"{name}=", given) : ("", word);
        var path = Path.Combine(folder, value);
        var namesFile = File.Exists(path) || (value.Contains('/') && Directory.Exists(path));
        return namesFile ? flag + Path.GetFullPath(path) : word;
    }

    /// <summary>Returns the place of the closing quote.</summary>
    private static int ReadQuoted(string command, int opening, StringBuilder word)
    {
        var quote = command[opening];
        for (var at = opening + 1; at < command.Length; at++)
        {
            if (command[at] == quote)
            {
                return at;
            }

            if (quote == '"' && command.AsSpan(at).StartsWith("\\\""))
            {
                at++;
            }

            word.Append(command[at]);
        }

        throw new InputException($"The command has an unclosed {quote}.");
    }

    [GeneratedRegex(@"\{([a-z-]+)\}")]
    private static partial Regex Placeholder();
}
