using System.Text;

namespace TunerBench.Stations.Programs;

/// <summary>A process as Linux lists it.</summary>
internal sealed record ProcessEntry(int Id, int Parent, int Session, bool IsDead)
{
    private const int StartField = 19;

    public string Name { get; private init; } = "";

    /// <summary>In the system's ticks since it booted.</summary>
    public long StartedAt { get; private init; }

    public static List<ProcessEntry> All() =>
        [.. Directory.EnumerateDirectories("/proc").Select(Read).OfType<ProcessEntry>()];

    /// <summary>Null if it has none, or if its environment cannot be read.</summary>
    public string? Variable(string name) =>
        TextOrNone($"/proc/{Id}/environ")
            .Split('\0')
            .FirstOrDefault(entry => entry.StartsWith($"{name}=", StringComparison.Ordinal))
            ?[(name.Length + 1)..];

    /// <summary>False also where its files cannot be listed.</summary>
    public bool HasOpen(string path)
    {
        try
        {
            return new DirectoryInfo($"/proc/{Id}/fd").EnumerateFileSystemInfos().Any(file => file.LinkTarget == path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Itself, its parent and so on.</summary>
    public IEnumerable<int> Lineage(List<ProcessEntry> everyone)
    {
        HashSet<int> seen = [];
        for (
            var entry = this;
            entry is not null && seen.Add(entry.Id);
            entry = everyone.Find(other => other.Id == entry.Parent)
        )
        {
            yield return entry.Id;
        }
    }

    private static ProcessEntry? Read(string folder)
    {
        if (!int.TryParse(Path.GetFileName(folder), out var id))
        {
            return null;
        }

        // The name comes before these fields, in brackets, and may hold anything.
        var status = TextOrNone($"{folder}/stat");
        var fields = status[(status.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (fields is not [var state, var parent, _, var session, ..] || fields.Length <= StartField)
        {
            return null;
        }

        var culture = CultureInfo.InvariantCulture;
        return new(id, int.Parse(parent, culture), int.Parse(session, culture), IsDead: state is "Z" or "X")
        {
            Name = status[(status.IndexOf('(') + 1)..status.LastIndexOf(')')],
            StartedAt = long.Parse(fields[StartField], culture),
        };
    }

    private static string TextOrNone(string path)
    {
        try
        {
            return Encoding.Latin1.GetString(File.ReadAllBytes(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
