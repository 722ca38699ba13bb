using TunerBench.Simulators.Unix;

namespace TunerBench.Simulators.Wires;

/// <summary>A pty, the socket that carries its modem lines, and another name by which it may be opened.</summary>
internal sealed record LinedPort(string Socket, string Pty, string? Alias = null);

/// <summary>Builds modem-lines.c, and puts it into a program's environment.</summary>
internal static class LinesLibrary
{
    private const string Instead = "An rfc2217:// port has lines on every system.";

    private static readonly Lazy<(string Path, string? Lack)> Built = new(Build);

    /// <summary>Why ptys cannot have modem lines here; null if they can.</summary>
    public static string? Lack => Built.Value.Lack;

    /// <summary>Does nothing where they cannot.</summary>
    public static void AddTo(IDictionary<string, string?> environment, IEnumerable<LinedPort> ports)
    {
        if (Lack is not null)
        {
            return;
        }

        void Append(string name, string value) =>
            environment[name] = environment.TryGetValue(name, out var old) && old is [_, ..] ? $"{old}:{value}" : value;

        var path = Built.Value.Path;
        if (path.Contains(' '))
        {
            // The loader splits its list of libraries at spaces, but not its list of folders.
            Append("LD_LIBRARY_PATH", Path.GetDirectoryName(path)!);
            path = Path.GetFileName(path);
        }

        Append("LD_PRELOAD", path);

        // A program built with AddressSanitizer would refuse to start behind another library.
        Append("ASAN_OPTIONS", "verify_asan_link_order=0");
        environment["TUNERBENCH_LINES"] = string.Join(
            '\n',
            ports.Select(port => $"{port.Socket}\t{port.Pty}\t{port.Alias}".TrimEnd())
        );
    }

    private static (string, string?) Build()
    {
        if (!OperatingSystem.IsLinux())
        {
            return ("", $"only on Linux can a pty be given modem lines. {Instead}");
        }

        var source = Embedded.Text(typeof(LinesLibrary), "modem-lines.c");
        var path = NativeBuild.PathFor("modem-lines", source) + ".so";
        var complaint = File.Exists(path) ? null : NativeBuild.Compile(source, path, "-shared", "-fPIC", "-ldl");
        return (
            path,
            complaint is null
                ? null
                : $"a pty's modem lines need a small library, and {complaint.Split('\n')[0]}. On Debian: sudo "
                    + $"apt install gcc libc6-dev. {Instead}"
        );
    }
}
