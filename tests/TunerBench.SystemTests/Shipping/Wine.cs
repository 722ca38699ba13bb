using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Shipping;

/// <summary>
/// The win-x64 archive in a Wine prefix of its own. COM10 to COM13 are two null-modem pairs, listed in the registry as
/// com0com lists them.
/// </summary>
public sealed class Wine : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<Child> pairs = [];
    private readonly Dictionary<string, string> environment = [];
    private readonly Lazy<string> program;

    public Wine() => program = new(SetUp);

    public void Dispose()
    {
        if (environment.Count > 0)
        {
            // This ends the programs of our own prefix, and no others.
            using var stop = new Child("wineserver", ["-k"], environment: environment);
            stop.End();
        }

        pairs.ForEach(pair => pair.Dispose());
        Child.Run("rm", "-rf", scratch["prefix"]);
        scratch.Dispose();
    }

    internal Child Start(params string[] words)
    {
        var path = program.Value;
        return new("wine", [path, .. words], scratch.Folder, environment);
    }

    internal Ended Run(params string[] words)
    {
        using var child = Start(words);
        var ended = child.End();
        return ended with { Output = ended.Output.ReplaceLineEndings("\n") };
    }

    private string SetUp()
    {
        Outside.Program("wine", "wine wine64");
        var folder = Archives.Unpack("win-x64", scratch);
        JoinPairs();
        environment["WINEPREFIX"] = Directory.CreateDirectory(scratch["prefix"]).FullName;
        environment["WINEDEBUG"] = "-all";
        environment["DISPLAY"] = "";
        environment["DOTNET_EnableWriteXorExecute"] = "0";
        environment["NULL_MODEM"] = scratch.Folder;
        environment["LD_PRELOAD"] = Desktop.Preload("Shipping/null-modem.c");

        // Wine's services would hold a pipe open for as long as they live.
        Shell("wineserver -p && WINEDLLOVERRIDES=mscoree,mshtml= wineboot -i");
        foreach (var end in Enumerable.Range(0, 4))
        {
            File.CreateSymbolicLink(scratch[$"prefix/dosdevices/com1{end}"], scratch[$"{end}"]);
            var device = $@"\Device\com0com{1 + (end % 2)}{end / 2}";
            Shell($@"wine reg add 'HKLM\HARDWARE\DEVICEMAP\SERIALCOMM' /v '{device}' /d COM1{end} /f");
        }

        return Path.Combine(folder, "tunerbench.exe");
    }

    private void JoinPairs()
    {
        File.WriteAllBytes(scratch["lines"], new byte[16]);
        foreach (var near in new[] { 0, 2 })
        {
            string[] ends = [$"pty,raw,echo=0,link={near}", $"pty,raw,echo=0,link={near + 1}"];
            pairs.Add(new(Outside.Program("socat", "socat"), ends, scratch.Folder));
            Child.Until(() => File.Exists(scratch[$"{near + 1}"]), "socat's ptys");
        }
    }

    private void Shell(string command)
    {
        using var child = new Child(
            "sh",
            ["-c", $"exec >/dev/null 2>&1 </dev/null; {command}"],
            environment: environment
        );
        child.End().ShouldExitWith(0);
    }
}
