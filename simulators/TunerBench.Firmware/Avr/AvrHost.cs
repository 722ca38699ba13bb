using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;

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
        var path = System.IO.Path.Combine(
            CacheFolder(),
            $"avr-host-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(source)))[..12]}"
        );
        // With no arguments it exits with 2; any other end means that its library has gone.
        if (File.Exists(path) && Run(path, [], "").Code == 2)
        {
            return path;
        }

        var temporary = $"{path}.{Environment.ProcessId}";
        var (code, complaint) = Run(
            Environment.GetEnvironmentVariable("CC") ?? "cc",
            ["-O2", "-x", "c", "-", "-o", temporary, "-lsimavr"],
            source
        );
        if (code != 0)
        {
            var cause = code switch
            {
                null => "there is no C compiler",
                _ when complaint.Contains("simavr", StringComparison.Ordinal) =>
                    "simavr's development files are missing",
                _ => complaint.Split('\n')[0],
            };
            throw new InputException($"Firmware runs on simavr, and {cause}. {Remedy}");
        }

        File.Move(temporary, path, overwrite: true);
        return path;
    }

    /// <summary>Never a shared folder, since what is in it gets run.</summary>
    private static string CacheFolder()
    {
        try
        {
            var root = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache
                ? cache
                : System.IO.Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");
            return System.IO.Path.IsPathRooted(root)
                ? Directory.CreateDirectory(System.IO.Path.Combine(root, "tunerbench")).FullName
                : Directory.CreateTempSubdirectory("tunerbench").FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Directory.CreateTempSubdirectory("tunerbench").FullName;
        }
    }

    private static (int? Code, string Errors) Run(string program, string[] arguments, string input)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardError = true }
            )!;
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            var errors = process.StandardError.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, errors);
        }
        catch (Exception error) when (error is Win32Exception or IOException)
        {
            return (null, "");
        }
    }
}
