using TunerBench.Simulators.Unix;

namespace TunerBench.Firmware.Avr;

/// <summary>Builds avr-host.c against this machine's simavr, once, into the user's cache.</summary>
internal static class AvrHost
{
    public const string Remedy = "On Debian or Ubuntu: sudo apt-get install libsimavr-dev libelf-dev gcc";

    private static readonly Lazy<string> Built = new(Build);

    /// <exception cref="InputException">simavr or a C compiler is missing.</exception>
    public static string Path => Built.Value;

    private static string Build()
    {
        var source = Embedded.Text(typeof(AvrHost), "avr-host.c");
        var path = NativeBuild.PathFor("avr-host", source);

        // With no arguments it exits with 2; any other end means that its library has gone.
        if (File.Exists(path) && NativeBuild.Run(path, [], "").Code == 2)
        {
            return path;
        }

        if (NativeBuild.Compile(source, path, "-lsimavr") is { } complaint)
        {
            var cause = complaint.Contains("simavr", StringComparison.Ordinal)
                ? "simavr's development files are missing"
                : complaint.Split('\n')[0];
            throw new InputException($"Firmware runs on simavr, and {cause}. {Remedy}");
        }

        return path;
    }
}
