using TunerBench.Logs.Formats;

namespace TunerBench.Logs;

/// <summary>Streams a log of any format into exchanges, in memory that does not grow with its size.</summary>
internal sealed class LogReader
{
    private readonly TypedHexFormat typed = new();
    private readonly ILogFormat[] formats;

    public LogReader() =>
        formats = [
            new TraceFormat(),
            new SocatFormat(),
            new SaleaeFormat(),
            new HamlibFormat(),
            LabelledFormat.OmniRig(),
            LabelledFormat.Flrig(),
            typed,
        ];

    /// <summary>The formats that gave any traffic.</summary>
    public SortedSet<string> Formats { get; } = new(StringComparer.Ordinal);

    public Conversation Conversation { get; } = new();

    public static Stream Open(string path) => path == "-" ? Console.OpenStandardInput() : TextFile.Open(path);

    /// <summary>
    /// Exchanges come in the order that they end, which with two wires is not quite the order that they began.
    /// </summary>
    public IEnumerable<Exchange> Read(Stream stream, string name)
    {
        var sorter = new WireSorter(Conversation);
        var takers = Array.ConvertAll(formats, format => TakerFor(format, sorter));
        foreach (var line in LogLines.Read(stream))
        {
            OfferToFormats(line, takers);

            while (Conversation.Ended.TryDequeue(out var exchange))
            {
                yield return exchange;
            }
        }

        for (var i = 0; i < formats.Length; i++)
        {
            formats[i].Finish(takers[i]);
        }

        sorter.Finish();
        Conversation.Finish();
        if (Conversation.Frames == 0)
        {
            var tried = string.Join("; ", formats.Select(format => format.Name));
            throw new InputException(
                $"{name}: no traffic was found. These formats were tried: {tried}. "
                    + "For Hamlib, make the log with -vvvvv."
            );
        }

        while (Conversation.Ended.TryDequeue(out var exchange))
        {
            yield return exchange;
        }
    }

    private Action<Chunk> TakerFor(ILogFormat format, WireSorter sorter) =>
        chunk =>
        {
            Formats.Add(format.Name);
            typed.NeedsLabel |= format != typed;
            sorter.Add(chunk);
        };

    private void OfferToFormats(string line, Action<Chunk>[] takers)
    {
        for (var i = 0; i < formats.Length; i++)
        {
            if (formats[i].Read(line, takers[i]))
            {
                return;
            }
        }
    }
}
