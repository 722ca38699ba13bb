namespace TunerBench.Cli.Serving;

/// <summary>The ports that 'serve' offers, and the links in its folder that name them.</summary>
internal sealed class ServedPorts(Station station, string? folder) : IDisposable
{
    private readonly List<string> links = [];
    private FileStream? folderLock;

    public Dictionary<string, string> Offered { get; } = [];

    /// <summary>Returns what a client should open.</summary>
    public string Offer(Role role, string? existingPort)
    {
        IHostPort port = existingPort is null
            ? station.Wiring.NewPty(role)
            : station.Wiring.Own(new LinkPort(station.Clock, station.Wiring.Open(existingPort, role)));
        station.Wiring.AdapterOf(role).Serve(port);
        return Offered[role.Name()] = existingPort ?? Link(role.Name(), port.Name);
    }

    public void Dispose()
    {
        links.ForEach(File.Delete);
        folderLock?.Dispose();
    }

    private string Link(string name, string target)
    {
        if (folder is null)
        {
            return target;
        }

        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
        try
        {
            // The system drops this lock however the process ends, so a link left by a killed bench is safe to replace.
            folderLock ??= new(Path.Combine(folder, ".serve.lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (IOException error)
        {
            throw new InputException($"Another 'tunerbench serve' is using the folder {folder}. Stop it, or choose another --dir.", error);
        }

        if (Path.Exists(path) && new FileInfo(path).LinkTarget is null)
        {
            throw new InputException($"{path} exists and is not a link, so it is left alone. Move it, or choose another --dir.");
        }

        File.Delete(path);
        File.CreateSymbolicLink(path, target);
        links.Add(path);
        return path;
    }
}
