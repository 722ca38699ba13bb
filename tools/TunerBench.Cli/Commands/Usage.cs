using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace TunerBench.Cli.Commands;

/// <summary>What is wrong with a command line, with the nearest thing that would be right.</summary>
internal static partial class Usage
{
    /// <summary>The shell makes two words of --frequency 7.1 MHz.</summary>
    public static string[] WithUnitsJoined(string[] args)
    {
        var own = args.TakeWhile(word => word != "--").ToList();
        List<string> joined = [];
        foreach (var word in own)
        {
            var followsValue = joined is [.., var option, var value] && ValueOfOption().IsMatch($"{option} {value}");
            if (followsValue && Unit().IsMatch(word) && !Path.Exists(word))
            {
                joined[^1] += $" {word}";
            }
            else
            {
                joined.Add(word);
            }
        }

        return [.. joined, .. args.Skip(own.Count)];
    }

    public static string? Complaint(ParseResult parsed)
    {
        var asksForHelp = parsed.Action is { Terminating: true, ClearsParseErrors: true };
        if (asksForHelp && !NamesNoCommand(parsed))
        {
            return null;
        }

        var command = parsed.CommandResult.Command;
        var isRoot = command == parsed.RootCommandResult.Command;
        var help = isRoot ? "See 'tunerbench --help'." : $"See 'tunerbench {command.Name} --help'.";
        if (StrayOption(parsed) is { } stray)
        {
            var nearest = Names.Nearest(stray, command.Options.Select(option => option.Name));
            return $"Unknown option '{stray}'. Did you mean '{nearest}'? {help}";
        }

        if (isRoot && parsed.UnmatchedTokens is [var word, ..])
        {
            var nearest = Names.Nearest(word, command.Subcommands.Select(known => known.Name));
            return $"Unknown command '{word}'. Did you mean '{nearest}'? {help}";
        }

        return parsed.Errors.Count > 0 ? $"{parsed.Errors[0].Message} {help}" : null;
    }

    private static bool NamesNoCommand(ParseResult parsed) =>
        parsed.CommandResult == parsed.RootCommandResult && parsed.UnmatchedTokens is [[not '-', ..], ..];

    /// <summary>An argument list takes anything, so a mistyped option would pass for a path.</summary>
    private static string? StrayOption(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens);
        var words = parsed.UnmatchedTokens.Concat(arguments.Select(token => token.Value));
        var quoted = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        return words.Except(quoted).FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
    }

    [GeneratedRegex(@"(?:^|\s)--[a-z-]+[\s=][0-9][-+0-9.,jJ]*$")]
    private static partial Regex ValueOfOption();

    [GeneratedRegex(
        "^(?:[kmg]?hz|[km]?w|watts?|m?s|m?secs?|seconds?|mins?|minutes?|k?ohms?|k?Ω)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();
}
