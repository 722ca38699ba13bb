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

    public static void NeedsUnix() => Needs(!OperatingSystem.IsWindows(), "ptys need Linux or macOS");

    public static void Needs(bool present, string reason)
    {
        Skip.If(!present && Environment.GetEnvironmentVariable("CI") is null, reason);
        present.Should().BeTrue("nothing may be skipped under CI, and {0}", reason);
    }
}
