using System.CommandLine;
using System.CommandLine.Parsing;

namespace TunerBench.Cli.Commands;

/// <summary>What is wrong with a command line, with the nearest thing that would be right.</summary>
internal static class Usage
{
    public static string? Complaint(ParseResult parsed)
    {
        var asksForHelp = parsed.Action is { Terminating: true, ClearsParseErrors: true };
        if (asksForHelp)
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

    /// <summary>An argument list takes anything, so a mistyped option would pass for a path.</summary>
    private static string? StrayOption(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens);
        var words = parsed.UnmatchedTokens.Concat(arguments.Select(token => token.Value));
        var quoted = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        return words.Except(quoted).FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
    }
}
