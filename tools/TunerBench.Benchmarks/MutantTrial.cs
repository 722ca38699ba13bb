using System.Text.Json.Nodes;
using TunerBench.Simulators.Time;
using TunerBench.Traces.Events;

namespace TunerBench.Benchmarks;

/// <summary>
/// Puts mutants of the examples through <c>verify</c>. Each that it passes needs a reason in the manual.
/// </summary>
internal static class MutantTrial
{
    private const int SampleSeed = 26;
    private const int SampleOfProgram = 3;
    private const int SampleOfFirmware = 2;

    private enum Fate
    {
        Caught,
        Warned,
        NoVerdict,
        Survived,
        DidNotCompile,
    }

    public static void RunOnProgram() => RunOnChosenLines(MutatedExample.Program);

    public static void RunOnFirmware() => RunOnChosenLines(MutatedExample.Firmware);

    /// <summary>
    /// A survivor takes a whole run of verify, so the sample is drawn from the others. A mutant that cannot tune shows
    /// little, so the draw goes on until enough have been caught. CI has verify pass the examples in other steps.
    /// </summary>
    public static void RunSample()
    {
        var random = new SeededRandom(SampleSeed, "mutants");
        foreach (
            var (example, count) in new[]
            {
                (MutatedExample.Program, SampleOfProgram),
                (MutatedExample.Firmware, SampleOfFirmware),
            }
        )
        {
            var explained = example.Explained;
            // Shuffled first, so that a new reason in the manual changes no other mutant of the sample.
            var shuffled = example.Mutants.OrderBy(_ => random.Below(int.MaxValue));
            var harmful = shuffled.Where(mutant => !explained.Contains((mutant.Line, mutant.Change)));
            PrintHeading(example);
            Run(example, harmful, enoughCaught: count);
        }
    }

    /// <summary>A whole trial takes an hour or more, so MUTANT_LINES can name a few lines, as in "20,114".</summary>
    private static void RunOnChosenLines(MutatedExample example)
    {
        PrintHeading(example);
        if (Environment.GetEnvironmentVariable("MUTANT_LINES")?.Split(',', StringSplitOptions.TrimEntries) is { } lines)
        {
            Run(example, example.Mutants.FindAll(mutant => lines.Contains(Invariant($"{mutant.Line}"))));
            return;
        }

        if (Try(example, new(Line: 0, "none", example.Source)) != Fate.Survived)
        {
            throw new InputException($"verify does not pass {example.File} itself, so its mutants would show nothing.");
        }

        Run(example, example.Mutants);
    }

    private static void PrintHeading(MutatedExample example) =>
        Measure.Heading($"Line of {example.File}", "Change", "Fate", "Finding", "Seconds");

    private static void Run(MutatedExample example, IEnumerable<Mutant> mutants, int enoughCaught = int.MaxValue)
    {
        Dictionary<Mutant, Fate> fates = [];
        foreach (var mutant in mutants.TakeWhile(_ => fates.Values.Count(fate => fate == Fate.Caught) < enoughCaught))
        {
            fates[mutant] = Try(example, mutant);
        }
        var counts = Enum.GetValues<Fate>()
            .Select(fate => $"{fate.Spelling()}: {fates.Values.Count(other => other == fate)}");
        Console.WriteLine($"\n{fates.Count} mutants. {string.Join(", ", counts)}.\n");

        var explained = example.Explained;
        var unexplained = fates.Keys.Where(mutant =>
            fates[mutant] == Fate.Survived && !explained.Contains((mutant.Line, mutant.Change))
        );
        if (unexplained.Select(mutant => $"line {mutant.Line}, {mutant.Change}").ToList() is [_, ..] missed)
        {
            throw new InputException(
                $"verify passed these mutants of {example.File}, and docs/mutants.md gives "
                    + $"no reason:\n{string.Join('\n', missed)}"
            );
        }
    }

    private static Fate Try(MutatedExample example, Mutant mutant)
    {
        using var folder = new ToolProcess.Folder();
        var path = Path.Combine(folder.Path, example.File);
        File.WriteAllText(path, mutant.Source);
        if (example.ControllerFor(path) is not { } controller)
        {
            Measure.Row(mutant.Line, mutant.Change, Fate.DidNotCompile.Spelling(), "", "");
            return Fate.DidNotCompile;
        }

        using var tool = new ToolProcess(
            "verify",
            "--fail-fast",
            "--strict",
            "--json",
            "--controller",
            controller,
            "--out",
            Path.Combine(folder.Path, "found")
        );
        var result = JsonNode.Parse(tool.Process.StandardOutput.ReadToEnd())!;
        var finding = result["findings"]!.AsArray().FirstOrDefault();
        var fate = (finding, result["noVerdict"]) switch
        {
            (not null, _) => Fate.Caught,
            (_, not null) => Fate.NoVerdict,
            _ when result["warnings"]!.AsArray().Count > 0 => Fate.Warned,
            _ => Fate.Survived,
        };
        Measure.Row(
            mutant.Line,
            mutant.Change,
            fate.Spelling(),
            $"{finding?["rule"]}",
            $"{(double)result["wallSeconds"]!:0}"
        );
        return fate;
    }
}
