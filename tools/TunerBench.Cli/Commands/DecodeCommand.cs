using System.CommandLine;
using TunerBench.Cli.Output;
using TunerBench.Logs;
using TunerBench.Simulators.Protocols;
using TunerBench.Stations.Reading;

namespace TunerBench.Cli.Commands;

internal sealed class DecodeCommand : BenchCommand
{
    private readonly Argument<string?> log;
    private readonly Option<string> page;
    private readonly Option<bool> json;
    private readonly Option<bool> onlyProblems;

    public DecodeCommand()
        : base(
            "decode",
            "Explain a log: Hamlib, WSJT-X, JTDX, flrig, OmniRig, socat -x, Saleae, typed hex or one of our traces.",
            "bug-report.txt"
        )
    {
        log = Positional<string?>("LOG", "The file; - or nothing for standard input.", ArgumentArity.ZeroOrOne);
        onlyProblems = Flag("--problems", "Show only the frames that something is wrong with.");
        page = Text("--html", "FILE", "Also write the log's timeline as a page.");
        json = Flag("--json", "Print JSON Lines, one for each frame.");
    }

    protected override int Execute()
    {
        if (Value(log) is null && !Console.IsInputRedirected)
        {
            throw new InputException("Give the log's file, or pipe the log in.");
        }

        var path = Value(log) ?? "-";
        var name = path == "-" ? "standard input" : path;
        using var stream = LogReader.Open(path);
        var reader = new LogReader();
        var pagePath = Value<string?>(page, file => OutputFile.NotOver(path, file));
        var timeline = pagePath is null ? null : new LogPage();
        var entries = InOrder
            .Entries(reader.Read(stream, name))
            .Select(entry => timeline?.Keep(entry) ?? entry)
            .Where(entry => !Has(onlyProblems) || entry.Problems.Count > 0);
        if (Has(json))
        {
            using var output = Console.OpenStandardOutput();
            EntryJson.WriteLines(entries, output);
        }
        else
        {
            PrintText(entries, reader);
        }

        timeline?.Write(pagePath!, Path.GetFileName(name), reader.Conversation.Problems);
        return ExitCode.Ok;
    }

    private static void PrintText(IEnumerable<Entry> entries, LogReader reader)
    {
        using (Terminal.Buffered())
        {
            foreach (var entry in entries)
            {
                Print(entry);
            }
        }

        var problems = reader.Conversation.Problems;
        Terminal.Line($"\n{reader.Conversation.Frames} frames, read as {string.Join(" and ", reader.Formats)}.");
        if (problems.Count == 0)
        {
            Terminal.Line("Nothing went wrong in it.", Tone.Good);
            return;
        }

        Terminal.Line("What went wrong:", Tone.Bad);
        Terminal.Table(problems.Select(problem => new[] { $"{problem.Value}", problem.Key }), hasHeading: false);
    }

    private static void Print(Entry entry)
    {
        var frame = entry.Frame;
        var line = $"{frame.Kind.ToString().ToLowerInvariant(), -9}  {Hex.Format(frame.Bytes), -35} {frame.Meaning}";
        var tone = frame.Kind == FrameKind.Echo ? Tone.Faint : Tone.Plain;
        if (entry.Problems.Count > 0)
        {
            line += $"  <-- {string.Join("; ", entry.Problems)}";
            tone = Tone.Bad;
        }

        Terminal.Line(frame.Start is null ? line : Transcript.Stamped(frame.Start, line), tone);
    }
}
