using System.Diagnostics;
using TunerBench.Simulators.Unix;

namespace TunerBench.Stations.Programs;

/// <summary>A process that the bench has started. Disposing it ends it with its children.</summary>
internal sealed class RunningProgram : IDisposable
{
    private static readonly TimeSpan LongestLastOutput = TimeSpan.FromSeconds(5);

    private readonly Process process;
    private readonly Thread[] readers;
    private bool isEnded;

    public RunningProgram(List<string> words, ProgramOutput output)
    {
        List<string> command = [Executables.Require(words[0]), .. words.Skip(1)];

        // In a session of its own, even children that it has let go of can be ended with it.
        if (Executables.Find("setsid") is { } setsid)
        {
            command.Insert(0, setsid);
        }

        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        process = Process.Start(start)!;
        process.StandardInput.Close();
        readers = [output.Collect(process.StandardOutput), output.Collect(process.StandardError)];
    }

    public bool HasExited => process.HasExited;

    public int ExitCode => process.ExitCode;

    public void Dispose()
    {
        if (isEnded)
        {
            return;
        }

        isEnded = true;
        process.Kill(entireProcessTree: true);
        Libc.KillGroup(process.Id);
        process.WaitForExit();
        Array.ForEach(readers, reader => reader.Join(LongestLastOutput));
    }
}
