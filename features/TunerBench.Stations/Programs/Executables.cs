namespace TunerBench.Stations.Programs;

/// <summary>Finds programs as a shell would.</summary>
internal static class Executables
{
    private const UnixFileMode AnyExecute =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public static string? Find(string name)
    {
        var isPath = Path.GetFileName(name) != name;
        return (isPath ? [""] : SearchPath())
            .Select(folder => Path.GetFullPath(Path.Combine(folder, name)))
            .SelectMany(Spellings)
            .FirstOrDefault(CanRun);
    }

    public static string Require(string name)
    {
        if (name.Length > 0 && Find(name) is { } path)
        {
            return path;
        }

        throw new InputException(
            $"There is no program '{name}' that can be run. "
                + "Give its path, make it executable, or put its interpreter first, as in: program:python3 tune.py"
        );
    }

    private static IEnumerable<string> SearchPath()
    {
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        return path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Append("/usr/sbin");
    }

    private static string[] Spellings(string path) => OperatingSystem.IsWindows() ? [path + ".exe", path] : [path];

    private static bool CanRun(string path) =>
        File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & AnyExecute) != 0);
}
