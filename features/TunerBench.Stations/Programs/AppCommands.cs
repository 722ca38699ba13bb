using System.Text.RegularExpressions;

namespace TunerBench.Stations.Programs;

/// <summary>All that the command line says about a program that lives for the scenario.</summary>
internal sealed partial record AppCommands(List<string> App)
{
    /// <summary>The name of the trigger that starts a tune, when it is given none.</summary>
    public const string Usual = "tune";

    public Dictionary<string, List<string>> Triggers { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Run again and again, until it exits with 0.</summary>
    public List<string>? ReadyCommand { get; init; }

    public string? ReadyLine { get; init; }

    public TimeSpan? Timeout { get; init; }

    /// <summary>COMMAND, or NAME=COMMAND.</summary>
    public void AddTrigger(string text)
    {
        var named = NameAndCommand().Match(text);
        var name = named.Success ? named.Groups[1].Value : Usual;
        if (!Triggers.TryAdd(name, CommandWords.Anchored(named.Success ? named.Groups[2].Value : text)))
        {
            throw new InputException($"There are two triggers called '{name}'. Name each, as in: ptt-on=COMMAND");
        }
    }

    [GeneratedRegex(@"^([\w-]+)=(.*)$", RegexOptions.Singleline)]
    private static partial Regex NameAndCommand();
}
