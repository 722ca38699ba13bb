using System.CommandLine;
using TunerBench.Cli.Output;

namespace TunerBench.Cli.Commands;

internal sealed class InitCommand : BenchCommand
{
    private const string Starter = "starter.feature";

    private readonly Argument<string?> folder;

    public InitCommand()
        : base("init", "Write a starter feature that passes. Nothing is ever overwritten.", "my-bench") =>
        folder = Positional<string?>(
            "DIR",
            "Where to put the folder features. Default: here.",
            ArgumentArity.ZeroOrOne
        );

    protected override int Execute()
    {
        var features = OutputFile.Folder(Path.Combine(Value(folder) ?? "", "features"));
        var path = Path.Combine(features, Starter);
        if (Path.Exists(path) || new FileInfo(path).LinkTarget is not null)
        {
            Terminal.Line(Tone.Notice, "kept", $"   {path}, which exists already");
        }
        else
        {
            OutputFile.Write(path, Embedded.Text(typeof(InitCommand), Starter));
            Terminal.Line(Tone.Good, "wrote", $"  {path}");
        }

        var quoted = features.Contains(' ') ? $"\"{features}\"" : features;
        Terminal.Line($"\nRun it, then open report/index.html:\n  tunerbench run {quoted} --report report");
        Terminal.Line("'tunerbench steps' lists what a scenario can say.");
        return ExitCode.Ok;
    }
}
