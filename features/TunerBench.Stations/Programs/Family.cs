using System.Text;

namespace TunerBench.Stations.Programs;

/// <summary>
/// A process and all that it started. A child can leave its parent and its session, so on Linux each also carries a
/// mark in its environment. Elsewhere only the process group is known.
/// </summary>
internal sealed class Family
{
    public const string MarkName = "TUNERBENCH_FAMILY";

    private readonly HashSet<(int Id, string StartTime)> known = [];
    private readonly HashSet<(int Id, string StartTime)> strangers = [];

    public string Mark { get; } = Guid.NewGuid().ToString("N");

    /// <summary>The ids of those that are alive.</summary>
    public List<int> Living(int founder)
    {
        if (!OperatingSystem.IsLinux())
        {
            return [];
        }

        var everyone = Directory.EnumerateDirectories("/proc").Select(Entry.Read).OfType<Entry>().ToList();
        var members = everyone.Where(entry => entry.Session == founder || IsMarked(entry)).ToList();
        for (var next = 0; next < members.Count; next++)
        {
            var parent = members[next].Id;
            members.AddRange(everyone.Where(entry => entry.Parent == parent).Except(members).ToList());
        }

        known.UnionWith(members.Select(entry => entry.Identity));
        return members.ConvertAll(entry => entry.Id);
    }

    private static byte[] BytesOrNone(string path)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private bool IsMarked(Entry entry)
    {
        if (known.Contains(entry.Identity) || strangers.Contains(entry.Identity))
        {
            return known.Contains(entry.Identity);
        }

        // It reads as empty for a moment while a process loads another program.
        var environment = BytesOrNone($"/proc/{entry.Id}/environ");
        var isMarked = environment.AsSpan().IndexOf(Encoding.ASCII.GetBytes($"{MarkName}={Mark}")) >= 0;
        if (!isMarked && environment.Length > 0)
        {
            strangers.Add(entry.Identity);
        }

        return isMarked;
    }

    private sealed record Entry(int Id, int Parent, int Session, string StartTime)
    {
        /// <summary>An id alone can be given out again.</summary>
        public (int, string) Identity => (Id, StartTime);

        /// <summary>Null for what is no process, or a dead one.</summary>
        public static Entry? Read(string folder)
        {
            if (!int.TryParse(Path.GetFileName(folder), out var id))
            {
                return null;
            }

            // The name comes before these fields, in brackets, and may hold anything.
            var status = Encoding.ASCII.GetString(BytesOrNone($"{folder}/stat"));
            var fields = status[(status.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length < 20 || fields[0] is "Z" or "X")
            {
                return null;
            }

            var parent = int.Parse(fields[1], CultureInfo.InvariantCulture);
            var session = int.Parse(fields[3], CultureInfo.InvariantCulture);
            return new(id, parent, session, StartTime: fields[19]);
        }
    }
}
