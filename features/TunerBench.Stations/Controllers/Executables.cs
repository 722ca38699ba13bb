namespace TunerBench.Stations.Controllers;

/// <summary>Finds programs as a shell would.</summary>
internal static class Executables
{
    public static string? Find(string name)
    {
        var folders =
            Path.GetFileName(name) != name
                ? [""]
                : (Environment.GetEnvironmentVariable("PATH") ?? "")
                    .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
                    .Append("/usr/sbin");
        return folders
            .Select(folder => Path.GetFullPath(Path.Combine(folder, name)))
            .SelectMany(path => OperatingSystem.IsWindows() ? [path + ".exe", path] : new[] { path })
            .FirstOrDefault(path =>
                File.Exists(path)
                && (
                    OperatingSystem.IsWindows()
                    || (
                        File.GetUnixFileMode(path)
                        & (UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute)
                    ) != 0
                )
            );
    }

    public static string Require(string name) =>
        (name.Length > 0 ? Find(name) : null)
        ?? throw new InputException(
            $"There is no program '{name}' that can be run. Give its path, make it executable, or put its interpreter first, as in: program:python3 tune.py"
        );
}
