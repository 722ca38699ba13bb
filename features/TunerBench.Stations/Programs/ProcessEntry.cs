using System.Text;

namespace TunerBench.Stations.Programs;

/// <summary>A process as Linux lists it.</summary>
internal sealed record ProcessEntry(int Id, int Parent, int Session, bool IsDead)
{
    public static List<ProcessEntry> All() =>
        [.. Directory.EnumerateDirectories("/proc").Select(Read).OfType<ProcessEntry>()];

    /// <summary>Null if it has none, or if its environment cannot be read.</summary>
    public string? Variable(string name) =>
        TextOrNone($"/proc/{Id}/environ")
            .Split('\0')
            .FirstOrDefault(entry => entry.StartsWith($"{name}=", StringComparison.Ordinal))
            ?[(name.Length + 1)..];

    private static ProcessEntry? Read(string folder)
    {
        if (!int.TryParse(Path.GetFileName(folder), out var id))
        {
            return null;
        }

        // The name comes before these fields, in brackets, and may hold anything.
        var status = TextOrNone($"{folder}/stat");
        var fields = status[(status.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (fields is not [var state, var parent, _, var session, ..])
        {
            return null;
        }

        var culture = CultureInfo.InvariantCulture;
        return new(id, int.Parse(parent, culture), int.Parse(session, culture), IsDead: state is "Z" or "X");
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
