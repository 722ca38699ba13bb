using TunerBench.Simulators.Antennas;

namespace TunerBench.Stations.Kinds;

/// <summary>Finds the antenna that a user means: an impedance, a file, or one of the sweeps that come with the bench.</summary>
internal static class AntennaLibrary
{
    public static IReadOnlyList<string> BuiltIn { get; } =
    [.. typeof(AntennaLibrary).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)];

    private static readonly System.Collections.Concurrent.ConcurrentDictionary<
        (string, DateTime, long),
        Sweep
    > Loaded = [];

    public static IAntenna Named(string name, string folder, bool mustBeInside = false)
    {
        var path = PathOf(name, folder);
        if (
            mustBeInside
            && !IsInside(Path.GetFullPath(path), Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)))
        )
        {
            throw new InputException(
                $"'{name}' is outside the working folder or behind a link, and the live bench reads no such file."
            );
        }

        if (
            !File.Exists(path)
            && BuiltIn.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } builtIn
        )
        {
            return Loaded.GetOrAdd((builtIn, default, 0), _ =>
                AntennaFile.Parse(builtIn, Embedded.Text(typeof(AntennaLibrary), builtIn))
            );
        }

        if (!File.Exists(path) && !Path.HasExtension(name) && !name.Contains('/'))
        {
            throw new InputException(
                $"'{name}' is neither an impedance (such as 120-j80), a file, nor a built-in antenna. Did you mean '{Names.Nearest(name, BuiltIn)}'? Built in: {string.Join(", ", BuiltIn)}."
            );
        }

        // A device or a pipe has no length. Naming one must not open it: it could be a serial port with RTS on PTT.
        var file = new FileInfo(path);
        file = file.Exists ? file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file : file;
        if (file is { Exists: true, Length: 0 } || Path.GetFullPath(path).StartsWith(@"\\", StringComparison.Ordinal))
        {
            throw new InputException($"{path}: the file is empty, or is not an ordinary local file.");
        }

        return file.Exists
            ? Loaded.GetOrAdd((path, file.LastWriteTimeUtc, file.Length), _ => AntennaFile.Load(path))
            : AntennaFile.Load(path);
    }

    public static IAntenna Parse(string text, string folder) =>
        Impedance.TryParse(text, out var impedance) ? new FixedAntenna(impedance)
        : !File.Exists(PathOf(text, folder)) && text.All(c => char.IsAsciiDigit(c) || "+-jJi., ".Contains(c))
            ? new FixedAntenna(Impedance.Parse(text))
        : Named(text, folder);

    /// <summary>Scenarios written on Windows use its separator.</summary>
    public static string PathOf(string name, string folder) =>
        name.Length == 0 || name.Contains('\0')
            ? throw new InputException("The antenna's name is empty or unreadable.")
            : Path.Combine(folder == "." ? "" : folder, name.Replace('\\', Path.DirectorySeparatorChar));

    private static bool IsInside(string? path, string folder) =>
        path == folder
        || (path is not null && new FileInfo(path).LinkTarget is null && IsInside(Path.GetDirectoryName(path), folder));
}
