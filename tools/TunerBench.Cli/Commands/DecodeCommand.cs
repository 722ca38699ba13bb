using System.CommandLine;
using System.Text.Json;
using TunerBench.Logs;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Reading;

namespace TunerBench.Cli.Commands;

internal sealed class DecodeCommand : BenchCommand
{
    private readonly Argument<string?> log;
    private readonly Option<string> page;
    private readonly Option<bool> json,
        onlyProblems;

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
        var path = Value(log)
            ?? (Console.IsInputRedirected ? "-" : throw new InputException("Give the log's file, or pipe the log in."));
        using var stream = LogReader.Open(path);
        var reader = new LogReader();
        var (name, timeline) = (
            path == "-" ? "standard input" : path,
            Value<string?>(page, file => OutputFile.NotOver(path, file)) is null ? null : new LogPage()
        );
        var entries = InOrder
            .Entries(reader.Read(stream, name))
            .Select(entry => timeline?.Keep(entry) ?? entry)
            .Where(entry => !Has(onlyProblems) || entry.Problems.Count > 0);
        if (Has(json))
        {
            PrintJson(entries);
        }
        else
        {
            PrintText(entries, reader);
        }

        timeline?.Write(Value(page)!, Path.GetFileName(name), reader.Conversation.Problems);
        return ExitCode.Ok;
    }

    private static void PrintText(IEnumerable<Entry> entries, LogReader reader)
    {
        using (Terminal.Buffered())
        {
            foreach (var entry in entries)
            {
                var (frame, problems) = (
                    entry.Frame,
                    entry.Problems.Count > 0 ? $"  <-- {string.Join("; ", entry.Problems)}" : ""
                );
                var line =
                    $"{frame.Kind.ToString().ToLowerInvariant(), -9}  {Hex.Format(frame.Bytes), -35} {frame.Meaning}{problems}";
                Terminal.Line(
                    frame.Start is null ? line : Transcript.Stamped(frame.Start, line),
                    problems.Length > 0 ? Tone.Bad
                        : frame.Kind == FrameKind.Echo ? Tone.Faint
                        : Tone.Plain
                );
            }
        }

        Terminal.Line($"\n{reader.Conversation.Frames} frames, read as {string.Join(" and ", reader.Formats)}.");
        Terminal.Line(
            reader.Conversation.Problems.Count == 0 ? "Nothing went wrong in it." : "What went wrong:",
            reader.Conversation.Problems.Count == 0 ? Tone.Good : Tone.Bad
        );
        Terminal.Table(
            reader.Conversation.Problems.Select(problem => new[] { $"{problem.Value}", problem.Key }),
            hasHeading: false
        );
    }

    private static void PrintJson(IEnumerable<Entry> entries)
    {
        using var output = new BufferedStream(Console.OpenStandardOutput(), 65_536);
        var line = new System.Buffers.ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(line, new() { Encoder = Terminal.Json.Encoder });
        foreach (var entry in entries)
        {
            writer.WriteStartObject();
            writer.WriteString("bytes", Hex.Format(entry.Frame.Bytes));
            writer.WriteString("kind", entry.Frame.Kind.ToString().ToLowerInvariant());
            writer.WriteString("meaning", entry.Frame.Meaning);
            writer.WritePropertyName("time");
            writer.WriteRawValue(
                entry.Frame.Start?.TotalSeconds.ToString("0.0######", CultureInfo.InvariantCulture) ?? "null"
            );
            writer.WriteString("wire", entry.Frame.Wire.Name());
            writer.WriteStartArray("problems");
            entry.Problems.ForEach(writer.WriteStringValue);
            writer.WriteEndArray();
            writer.WriteEndObject();
            writer.Flush();
            output.Write(line.WrittenSpan);
            output.WriteByte((byte)'\n');
            line.ResetWrittenCount();
            writer.Reset();
        }
    }
}
