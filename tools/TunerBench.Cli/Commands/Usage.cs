using System.CommandLine;
using System.CommandLine.Parsing;

namespace TunerBench.Cli.Commands;

/// <summary>What is wrong with a command line, with the nearest thing that would be right.</summary>
internal static class Usage
{
    public static string? Complaint(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var isRoot = command == parsed.RootCommandResult.Command;
        var help = $"See 'tunerbench {(isRoot ? "" : command.Name + " ")}--help'.";
        if (parsed.Action is { Terminating: true, ClearsParseErrors: true })
        {
            return null;
        }

        // An argument list takes anything, so a mistyped option would pass for a path.
        var stray = parsed
            .UnmatchedTokens.Concat(
                parsed
                    .CommandResult.Children.OfType<ArgumentResult>()
                    .SelectMany(result => result.Tokens)
                    .Select(token => token.Value)
            )
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
        return stray is not null
                ? $"Unknown option '{stray}'. Did you mean '{Names.Nearest(stray, command.Options.Select(option => option.Name))}'? {help}"
            : isRoot && parsed.UnmatchedTokens is [var word, ..]
                ? $"Unknown command '{word}'. Did you mean '{Names.Nearest(word, command.Subcommands.Select(known => known.Name))}'? {help}"
            : parsed.Errors.Count > 0 ? $"{parsed.Errors[0].Message} {help}"
            : null;
    }
}
