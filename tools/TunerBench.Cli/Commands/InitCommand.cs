using System.CommandLine;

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

        Terminal.Line(
            $"\nRun it, then open report/index.html:\n  tunerbench run {(features.Contains(' ') ? $"\"{features}\"" : features)} --report report\n'tunerbench steps' lists what a scenario can say."
        );
        return ExitCode.Ok;
    }
}
