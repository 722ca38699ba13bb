using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using TunerBench.Running.Exploring;
using TunerBench.Running.Features;

namespace TunerBench.Cli.Commands;

internal sealed class ExploreCommand : StationCommand
{
    private readonly Option<string> seeds,
        firstSeed,
        folder,
        shard;
    private readonly Option<bool> json;

    public ExploreCommand()
        : base(
            "explore",
            "Rerun scenarios under seeded random faults, and write each distinct failure as a short feature file.",
            "tune.feature --seeds 500 --out found",
            takesHardware: false
        )
    {
        seeds = Text("--seeds", "N", "How many runs of each scenario.", required: true);
        folder = Text("--out", "DIR", "Where the failures go.", required: true);
        firstSeed = Text("--first-seed", "N", "Where to start. Default 0.");
        shard = Text("--shard", "I/N", "Run only the Ith of N equal shares of the seeds, counting from 1.");
        json = Flag("--json", "Print the result as JSON.");
    }

    protected override int Execute()
    {
        using var interrupts = new Interrupts();
        var started = Stopwatch.GetTimestamp();
        var options = Roles() with { Interrupt = interrupts.Token };
        if (options.HasHardware || ControllerName?.StartsWith("port:", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new InputException(
                "explore needs simulated devices, which it can break and whose truth it knows. Use run for real ones."
            );
        }

        var (index, shares) = Value(shard, Shard, (1, 1));
        var count =
            (Value(seeds, text => Quantity.Whole(text, "number of seeds", 1, 1_000_000_000)) - index + shares) / shares;
        var filter = Value(Tags, TagExpression.Parse, _ => true);
        var scenarios = Suite.Load(Value(Paths)).Select(scenario => filter(scenario.Tags) && !scenario.IsIgnored);
        var (explorer, first, output) = (
            new Explorer(options) { Warn = Terminal.Warning },
            Value(firstSeed, OptionValues.Seed) + index - 1,
            Value(folder, OutputFile.Folder)!
        );
        var wasInterrupted = Terminal.WithProgress("exploring", (double)count * scenarios.Count, progress =>
        {
            try
            {
                scenarios.ForEach(scenario => explorer.Explore(scenario, first, count, shares, progress));
                return false;
            }
            catch (OperationCanceledException)
            {
                return true;
            }
        });

        var files = explorer.Findings.ConvertAll(finding =>
            FindingFile.Write(finding, output, ControllerName, options)
        );
        var wall = Stopwatch.GetElapsedTime(started).TotalSeconds;
        (Has(json) ? (Action<Explorer, List<string>, double>)PrintJson : PrintText)(explorer, files, wall);
        return wasInterrupted ? throw new OperationCanceledException()
            : files.Count > 0 ? ExitCode.Failed
            : ExitCode.Ok;
    }

    private static (int, int) Shard(string text)
    {
        var (index, shares) = OptionValues.Pair(text, '/', "2/4");
        return Quantity.Whole(shares, "number of shares", 1, 10_000) is var whole
            ? (Quantity.Whole(index, "share", 1, whole), whole)
            : default;
    }

    private static void PrintJson(Explorer explorer, List<string> files, double wall) =>
        Terminal.Print(
            new JsonObject
            {
                ["runs"] = explorer.Runs,
                ["failures"] = files.Count,
                ["simulatedSeconds"] = Math.Round(explorer.SimulatedSeconds, 3),
                ["wallSeconds"] = Math.Round(wall, 3),
                ["failedRuns"] = explorer.FailedRuns,
                ["tunesSucceeded"] = explorer.TunesSucceeded,
                ["causes"] = new JsonArray([.. explorer.Findings.Zip(files, (finding, file) => new JsonObject
                        {
                            ["file"] = file,
                            ["rule"] = finding.Rule,
                            ["runs"] = finding.Runs,
                            ["faults"] = new JsonArray([
                                .. finding.Trial.Faults.Select(fault => JsonValue.Create(fault.Step)),
                            ]),
                        })]),
                ["faultKinds"] = new JsonObject(
                    explorer.Kinds.Select(kind =>
                        KeyValuePair.Create(
                            kind.Key,
                            (JsonNode?)
                                new JsonObject
                                {
                                    ["fired"] = kind.Value.Fired,
                                    ["tunesSucceeded"] = kind.Value.Succeeded,
                                }
                        )
                    )
                ),
                ["unavoidable"] = new JsonObject(
                    explorer.Excuses.Select(excuse => KeyValuePair.Create(excuse.Key, (JsonNode?)excuse.Value))
                ),
            }
        );

    private static void PrintText(Explorer explorer, List<string> files, double wall)
    {
        static string Share(long part, long whole) => Invariant($"{100.0 * part / Math.Max(1, whole):0}%");
        Terminal.Table(
            explorer
                .Kinds.Select(kind =>
                    new[] { kind.Key, $"{kind.Value.Fired}", Share(kind.Value.Succeeded, kind.Value.Fired) }
                )
                .Prepend(["Fault", "Fired in", "Tune succeeded"])
        );
        Terminal.Line();
        foreach (var (excuse, runs) in explorer.Excuses)
        {
            Terminal.Line(Tone.Notice, "unavoidable", $"  in {runs} runs, {excuse}");
        }

        foreach (var (finding, file) in explorer.Findings.Zip(files))
        {
            Terminal.Line(
                Tone.Bad,
                finding.Rule,
                $"  {(finding.Seed is null ? "with no fault" : $"in {finding.Runs} runs")}: {finding.Breach.Split('\n')[0]}"
            );
            finding.Trial.Faults.ForEach(fault => Terminal.Line($"    {fault.Step}"));
            Terminal.Line($"    {file}", Tone.Faint);
        }

        Terminal.Line(
            Invariant(
                $"{explorer.Runs} runs, {files.Count} distinct failures; {Share(explorer.TunesSucceeded, explorer.Runs)} of tunes succeeded; {explorer.SimulatedSeconds:0} simulated seconds in {wall:0.0} s"
            ),
            files.Count > 0 ? Tone.Bad : Tone.Good
        );
    }
}
