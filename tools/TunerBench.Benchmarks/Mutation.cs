using System.Text.RegularExpressions;

namespace TunerBench.Benchmarks;

/// <summary>One mechanical way to change a line of source.</summary>
/// <param name="Pattern">A regular expression. Each match makes one mutant.</param>
/// <param name="Replace">Gives what takes the match's place.</param>
internal sealed record Mutation(string Pattern, Func<Match, string> Replace)
{
    private const string CheckingFunctions =
        "is_receiving|unkey|same|same_mode|ensure|reads_between|await_key|save|swap|restore|answers";
    private const string BalancedArguments = @"(?>[^()]+|(?<open>\()|(?<-open>\)))*?(?(open)(?!))";

    private static readonly Dictionary<string, string> Opposites = new()
    {
        ["=="] = "!=",
        ["!="] = "==",
        ["<"] = ">=",
        [">="] = "<",
        [">"] = "<=",
        ["<="] = ">",
    };

    public static Mutation[] ForPython { get; } =
    [
        // Drop a statement.
        new(@"(?<=^ {4,})(?!return\b|\w+ = )[\w.]+(?:\(| = | \+= | Stop).*$", _ => "pass"),
        // Drop a retry.
        new(@"range\(\d+\)", _ => "range(1)"),
        new(@"\bwhile\b", _ => "if"),
        // Drop a read-back or a check.
        new(@"(?<=^ +if ).*(?=:$)", _ => "True"),
        new(@"(?<=^ +if ).*(?= and .*:$)", _ => "True"),
        new(@"(?<=^ +if .* and ).*(?=:$)", _ => "True"),
        // Change a comparison.
        new(@"(?<= )(?:==|!=|<=?|>=?)(?= )", Opposite),
        // Change a constant.
        new(@"(?<=(?:^[A-Z_]+ = |sleep\())[\d.]+", number => Scaled(number, 10)),
        new(@"(?<=(?:^[A-Z_]+ = |sleep\())[\d.]+", number => Scaled(number, 0.1)),
        new(@"(?<= = |, |== )""[0-9a-f]+""", WithNextToLastDigitChanged),
        new(@"\b(?:True|False)\b", truth => truth.Value == "True" ? "False" : "True"),
    ];

    public static Mutation[] ForC { get; } =
    [
        // Drop a statement.
        new(@"(?<=^ {4,})(?:return false|[\w>.-]+(?:\(.*\)| [|&]?= .*));$", _ => ";"),
        // Drop a retry.
        new(@"TRIES = \d+", _ => "TRIES = 2"),
        // Drop a read-back or a check.
        new($@"(?<!^ +|^static bool )\b(?:{CheckingFunctions})\({BalancedArguments}\)", _ => "true"),
        // Change a comparison.
        new(@"(?<= )(?:==|!=|<=?|>=?)(?= )", Opposite),
        // Change a constant.
        new(@"(?<=_MS = )\d+", number => Scaled(number, 3)),
        new(@"(?<=_MS = )\d+", number => Scaled(number, 0.1)),
    ];

    /// <summary>Comments, and Python's strings in three quotes, are left alone.</summary>
    public static List<Mutant> AllOf(string source, Mutation[] mutations)
    {
        var code = Regex.Replace(source, """"(?s)""".*?"""|/\*.*?\*/|(?m:^ *#[^\n]*)"""", prose =>
            Regex.Replace(prose.Value, ".", "#")
        );
        var lines = source.Split('\n');
        List<Mutant> mutants = [];
        foreach (var (index, line) in code.Split('\n').Index())
        {
            foreach (
                var (mutation, match) in mutations.SelectMany(one =>
                    Regex.Matches(line, one.Pattern).Select(match => (one, match))
                )
            )
            {
                var replacement = mutation.Replace(match);
                var changed = lines[index].Remove(match.Index, match.Length).Insert(match.Index, replacement);
                var change = replacement is "pass" or ";"
                    ? $"`{match.Value}` is dropped"
                    : $"`{match.Value}` becomes `{replacement}`";
                var isRepeat = mutants.Exists(other => other.Line == index + 1 && other.Change == change);
                mutants.Add(
                    new(
                        index + 1,
                        isRepeat ? $"{change} at column {match.Index + 1}" : change,
                        string.Join('\n', [.. lines[..index], changed, .. lines[(index + 1)..]])
                    )
                );
            }
        }

        return mutants;
    }

    private static string Opposite(Match comparison) => Opposites[comparison.Value];

    private static string Scaled(Match number, double factor) =>
        (double.Parse(number.Value, CultureInfo.InvariantCulture) * factor).ToString(
            "0.####",
            CultureInfo.InvariantCulture
        );

    /// <summary>In a level, that is the tens, so the value changes by enough to matter.</summary>
    private static string WithNextToLastDigitChanged(Match quoted)
    {
        var text = quoted.Value;
        return $"{text[..^3]}{(text[^3] == '9' ? '0' : '9')}{text[^2..]}";
    }
}
