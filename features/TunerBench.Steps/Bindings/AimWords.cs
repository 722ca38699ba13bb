using System.Text.RegularExpressions;
using TunerBench.Simulators.Faults;

namespace TunerBench.Steps.Bindings;

/// <summary>Reads the words that aim a fault: which commands, and when.</summary>
internal static class AimWords
{
    private static readonly string[] Ordinals =
    [
        "first",
        "second",
        "third",
        "fourth",
        "fifth",
        "sixth",
        "seventh",
        "eighth",
        "ninth",
        "tenth",
    ];

    private static readonly Regex Commands = StepAttribute.Compile(
        @"(?:the (\w+)(?: (\d+))?|every|(.+%) of(?: the)?) commands?(?: {text})?"
    );
    private static readonly Regex Condition = StepAttribute.Compile(
        " (?:(while keyed)|above {quantity}|between {quantity} and {quantity}|from {quantity}|for {quantity})(| .*)"
    );

    public static Aim Parse(string? commands, string? conditions)
    {
        var aim = Aim.Always;
        if (!string.IsNullOrEmpty(commands))
        {
            var words = Commands.Match(commands).Groups;
            aim = aim with
            {
                Prefix = Hex.Parse(words[4].Value),
                First = words[1].Success ? Ordinal(words[1].Value) : 1,
                Count =
                    words[2].Success ? Quantity.Whole(words[2].Value, "number of commands", 1, 1_000_000)
                    : words[1].Success ? 1
                    : int.MaxValue,
                Rate = words[3].Success ? Quantity.Percentage(words[3].Value) : 1,
            };
        }

        while (!string.IsNullOrWhiteSpace(conditions))
        {
            var words = Condition.Match(conditions) is { Success: true } match
                ? match.Groups
                : throw new InputException(
                    $"Cannot read '{conditions.Trim()}'. A fault can end with: while keyed; above 50 W; between 1 s and 2 s; from 1 s; for 50 ms."
                );
            aim =
                words[1].Success ? aim with { WhileKeyed = true }
                : words[2].Success ? aim with { Above = Power.Parse(words[2].Value) }
                : words[3].Success
                    ? aim with
                    {
                        From = Duration.Parse(words[3].Value),
                        Until = Duration.Parse(words[4].Value),
                    }
                : words[5].Success ? aim with { From = Duration.Parse(words[5].Value) }
                : aim with { Lasts = Duration.Parse(words[6].Value) };
            conditions = words[7].Value;
        }

        return aim;
    }

    public static int Times(string words) =>
        Arguments.Is(words, "once") ? 1
        : Arguments.Is(words, "twice") ? 2
        : Quantity.Whole(words.Split(' ')[0], "count", 0, int.MaxValue);

    /// <summary>The words that <see cref="Parse"/> reads as this choice of commands.</summary>
    public static string Spell(int first, int count, byte[] prefix) =>
        $"the {OrdinalWord(first)} {(count == 1 ? "command" : $"{count} commands")}{(prefix.Length > 0 ? $" \"{Hex.Format(prefix)}\"" : "")}";

    private static string OrdinalWord(int place) =>
        place <= Ordinals.Length
            ? Ordinals[place - 1]
            : $"{place}{(place % 100 is 11 or 12 or 13 ? "th" : (place % 10) switch { 1 => "st", 2 => "nd", 3 => "rd", _ => "th" })}";

    private static int Ordinal(string word) =>
        Arguments.Is(word, "next") ? 1
        : char.IsAsciiDigit(word[0])
            ? Quantity.Whole(string.Concat(word.TakeWhile(char.IsAsciiDigit)), "place", 1, 1_000_000)
        : 1 + Array.IndexOf(Ordinals, Names.Find("place", word, Ordinals, name => name));
}
