namespace TunerBench.SystemTests.Support;

/// <summary>A screen of its own and a fresh home folder, for a program with windows.</summary>
internal sealed class Desktop : IDisposable
{
    /// <summary>flrig would otherwise listen on every interface, and WSJT-X download a list of users.</summary>
    private static readonly Lazy<string> LoopbackOnly = new(() => Preload("Support/loopback-only.c"));

    private readonly string xdotool = Outside.Program("xdotool", "xdotool");
    private readonly Child server = new(
        Outside.Program("Xvfb", "xvfb"),
        ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x800x24"]
    );

    public Desktop(Scratch home) =>
        Environment = new()
        {
            ["DISPLAY"] = $":{server.AwaitLine("")}",
            ["LD_PRELOAD"] = LoopbackOnly.Value,
            ["HOME"] = home.Folder,
            ["XDG_CONFIG_HOME"] = home.Folder,
            ["XDG_DATA_HOME"] = home.Folder,
            ["XDG_RUNTIME_DIR"] = home.Folder,
        };

    public Dictionary<string, string> Environment { get; }

    /// <summary>Builds a library of ours in a folder with no space in its name, as LD_PRELOAD needs.</summary>
    public static string Preload(string name)
    {
        var library = Path.Combine(Directory.CreateTempSubdirectory("tunerbench").FullName, "preload.so");
        var source = Repository.PathOf($"tests/TunerBench.SystemTests/{name}");
        Child.Run(Outside.Program("cc", "gcc"), "-shared", "-fPIC", source, "-o", library).ShouldExitWith(0);
        return library;
    }

    public Child Start(string program, params string[] arguments) =>
        new(program, arguments, Environment["HOME"], Environment);

    /// <summary>There is no window manager to do it.</summary>
    public void Focus(string title) =>
        Do("search", "--sync", "--onlyvisible", "--name", title, "windowfocus", "--sync");

    public void Press(string keys) => Do(["key", "--delay", "100", .. keys.Split(' ')]);

    public void Dispose() => server.Dispose();

    private void Do(params string[] actions)
    {
        using var child = Start(xdotool, actions);
        child.End().ShouldExitWith(0);
    }
}
