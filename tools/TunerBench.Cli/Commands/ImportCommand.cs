using System.CommandLine;
using TunerBench.Logs;
using TunerBench.Logs.Importing;
using TunerBench.Running.Features;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Kinds;

namespace TunerBench.Cli.Commands;

internal sealed class ImportCommand : BenchCommand
{
    private const int MostListed = 30;

    private readonly Argument<string> log;
    private readonly Option<string> output,
        tuner;
    private readonly Option<bool> aroundTune;

    public ImportCommand()
        : base(
            "import",
            "Turn a log into a scenario that reproduces it, and list where the logged device differs from our simulator.",
            "bug-report.txt --out report.feature"
        )
    {
        log = Positional<string>("LOG", "The file, or - for standard input.", ArgumentArity.ExactlyOne);
        output = Text("--out", "FILE.feature", "Where the scenario goes.", required: true);
        aroundTune = Flag(
            "--tune",
            "Put the same faults around \"When the station tunes\", to try a controller on them."
        );
        tuner = Text("--tuner", "MODEL", "With --tune: the tuner, if the log shows none. Default mat-1500pro.");
    }

    protected override int Execute()
    {
        var (path, target, tunerTitle) = (
            Value(log),
            Value<string>(output, file => OutputFile.NotOver(Value(log), file)),
            Value(tuner, text => Catalog.Tuner(text).Model.Title)
        );
        using var stream = LogReader.Open(path);
        var reader = new LogReader();
        var importer = new Importer(reader, reader.Read(stream, path == "-" ? "standard input" : path));
        var (steps, trouble) = importer.Reproduce();
        var problems = reader.Conversation.Problems.Keys;
        string[] notes =
        [
            $"Made by 'tunerbench import' from {reader.Conversation.Frames} frames of a log. Nothing but their bytes and times was kept.",
            .. problems.Select(problem => $"Seen in the log: {problem}."),
        ];
        OutputFile.Write(
            target,
            Has(aroundTune)
                ? FeatureWriter.Write(
                    "A reported bad day",
                    "The station tunes under the faults in the log",
                    notes,
                    BadDay.Steps(importer, tunerTitle)
                )
                : FeatureWriter.Write("A reported conversation", "The device behaves as it was logged", notes, steps)
        );
        PrintDifferences(importer);
        Terminal.Line(Tone.Good, "Wrote", $" {target}");
        if (trouble is not null && !Has(aroundTune))
        {
            Terminal.Error($"The scenario does not yet reproduce all of the log: {trouble}");
            return ExitCode.Failed;
        }

        return ExitCode.Ok;
    }

    private static void PrintDifferences(Importer importer)
    {
        static string Words(Role role, byte[] bytes) =>
            role == Role.Radio && CivProtocol.Parse(bytes) is { Body: var body } ? Hex.Format(body)
            : bytes.Length == 0 ? "nothing"
            : Hex.Format(bytes);
        var differences = importer
            .Rows.Where(row => row.Faults.Count > 0)
            .CountBy(row =>
                (
                    row.Meaning,
                    Logged: Words(row.Role, row.Expected),
                    Ours: row.Simulated is { } ours
                        ? Words(row.Role, ours)
                        : $"the usual; in the log, {row.Faults[0].Replace("{0}", "it", StringComparison.Ordinal)}"
                )
            )
            .ToList();
        Terminal.Line(
            differences.Count == 0
                ? "The logged device answered just as our simulator does."
                : "Where the logged device differs from our simulator:",
            Tone.Heading
        );
        Terminal.Table(
            differences.Count == 0
                ? []
                : differences
                    .Take(MostListed)
                    .Select(row => new[] { $"{row.Value}", row.Key.Meaning, row.Key.Logged, row.Key.Ours })
                    .Prepend(["Times", "Command", "Logged", "Simulated"])
        );
        if (differences.Count > MostListed)
        {
            Terminal.Line($"  and {differences.Count - MostListed} more, all in the scenario");
        }

        if (
            importer
                .Rows.Where(row => row is { Role: Role.Radio, Turnaround.Ticks: > 0 })
                .Select(row => row.Turnaround!.Value)
                .Order()
                .ToList() is
            { Count: >= 5 } times
        )
        {
            var median = Duration.Ms(Math.Round(times[times.Count / 2].TotalMilliseconds, 1)).Text();
            Terminal.Line(
                $"The radio's answers were logged a median of {median} after their commands, which includes the adapter. The assumed turnaround is {RadioModel.Turnaround.Text}; to change it: Given the radio's \"turnaround\" is {median}"
            );
        }
    }
}
