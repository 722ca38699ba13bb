namespace TunerBench.Tests.Support;

/// <summary>Other people's programs. A test skips with the reason when one is absent, except under CI, where that is a failure.</summary>
internal static class Outside
{
    public static string Program(string name, string package)
    {
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Append("/usr/sbin");
        var path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Needs(path is not null, $"{name} is not installed (Debian: {package})");
        return path;
    }

    /// <summary>Debian's own Python, which is the one that its pyserial is installed for.</summary>
    public static string PythonWithSerial()
    {
        const string Python = "/usr/bin/python3";
        Needs(
            File.Exists(Python) && Child.Run(Python, "-c", "import serial").Code == 0,
            "pyserial is not installed (Debian: python3-serial)"
        );
        return Python;
    }

    public static void NeedsUnix() => Needs(!OperatingSystem.IsWindows(), "ptys need Linux or macOS");

    public static void Needs(bool present, string reason)
    {
        Skip.If(!present && Environment.GetEnvironmentVariable("CI") is null, reason);
        present.Should().BeTrue("nothing may be skipped under CI, and {0}", reason);
    }
}
