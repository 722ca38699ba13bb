using System.CommandLine;

namespace TunerBench.Cli.Commands;

/// <summary>A command with an example in its help, whose options' errors name the option.</summary>
internal abstract class BenchCommand : Command
{
    private ParseResult? parsed;

    protected BenchCommand(string name, string description, string example)
        : base(name, description)
    {
        Example = $"tunerbench {name} {example}".TrimEnd();
        Options.Add(new System.CommandLine.Help.HelpOption { Action = new HelpWithExample(Example) });
        SetAction(result =>
        {
            parsed = result;
            return Execute();
        });
    }

    public string Example { get; }

    protected static T Named<T>(string option, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw new InputException($"{option}: {error.Message}", error);
        }
    }

    protected abstract int Execute();

    protected Option<string> Text(string name, string value, string description, bool required = false) =>
        Added(
            new Option<string>(name)
            {
                HelpName = value,
                Description = description,
                Required = required,
            }
        );

    protected Option<string[]> Texts(string name, string value, string description) =>
        Added(new Option<string[]>(name) { HelpName = value, Description = description + " May be repeated." });

    protected Option<bool> Flag(string name, string description) =>
        Added(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    protected Argument<T> Positional<T>(string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<T>(name) { Description = description, Arity = arity };
        Arguments.Add(argument);
        return argument;
    }

    protected T Value<T>(Argument<T> argument) => parsed!.GetValue(argument)!;

    protected bool Has(Option<bool> flag) => parsed!.GetValue(flag);

    protected string? Value(Option<string> option) => parsed!.GetValue(option);

    protected T Value<T>(Option<string> option, Func<string, T> parse, T otherwise = default!) =>
        Value(option) is { } text ? Named(option.Name, () => parse(text)) : otherwise;

    protected List<T> Values<T>(Option<string[]> option, Func<string, T> parse) =>
        [.. (parsed!.GetValue(option) ?? []).Select(text => Named(option.Name, () => parse(text)))];

    protected List<string> GivenOptions(Option[] except) =>
        [
            .. Options
                .Except(except)
                .Select(option => parsed!.GetResult(option))
                .Where(result => result is { Implicit: false })
                .SelectMany(result => result!.Tokens.Select(token => token.Value).Prepend(result.Option.Name)),
        ];

    private T Added<T>(T option)
        where T : Option
    {
        Options.Add(option);
        return option;
    }

    private sealed class HelpWithExample(string example) : System.CommandLine.Invocation.SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new System.CommandLine.Help.HelpAction().Invoke(parseResult);
            Terminal.Line($"Example:\n  {example}");
            return ExitCode.Ok;
        }
    }
}
