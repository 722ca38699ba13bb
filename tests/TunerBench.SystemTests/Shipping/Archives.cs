namespace TunerBench.SystemTests.Shipping;

/// <summary>What tools/archives.sh has built, in the folder that TUNERBENCH_ARCHIVES names.</summary>
internal static class Archives
{
    /// <summary>Returns the folder that holds the program.</summary>
    public static string Unpack(string system, Scratch into)
    {
        var folder = Environment.GetEnvironmentVariable("TUNERBENCH_ARCHIVES");
        Outside.Needs(folder is not null, "TUNERBENCH_ARCHIVES does not name the output of tools/archives.sh");
        var archive = Directory.GetFiles(folder, $"tunerbench-*-{system}.*").Single();
        if (archive.EndsWith(".zip", StringComparison.Ordinal))
        {
            System.IO.Compression.ZipFile.ExtractToDirectory(archive, into.Folder);
        }
        else
        {
            Child.Run("tar", "-xzf", archive, "-C", into.Folder).ShouldExitWith(0);
        }

        return Directory.GetDirectories(into.Folder, $"tunerbench-*-{system}").Single();
    }
}
