using TunerBench.Reports;
using TunerBench.Running.Verifying;
using TunerBench.Stations.Verdicts;

namespace TunerBench.Cli.Output;

/// <summary>The findings, worst first; and then what the verdict rests on.</summary>
internal static class VerificationPrinter
{
    private const int Width = 113;

    public static void Print(Verifier verifier, VerificationSummary summary, TimeSpan wall, double? subjectsShare)
    {
        foreach (var (index, cause) in verifier.Findings.Index())
        {
            PrintFinding(index + 1, cause, verifier.PlacesOf(cause));
        }

        PrintList("The verdict rests on figures that no document gives:", summary.Assumptions);
        PrintList(
            "Covered, with the number of runs:",
            verifier.Evidence.Covered.Select(stage => $"{stage.Runs, 5}  {stage.Covers}"),
            hang: 7
        );
        PrintList("Not covered:", summary.Gaps);
        Terminal.Line();
        var speed = Invariant($"{verifier.Simulated.TotalSeconds:0} simulated seconds in {wall.TotalSeconds:0.0} s");
        var share = subjectsShare is { } part ? Invariant($", {100 * part:0}% of it the subject's own work") : "";
        Terminal.Line($"{summary.Runs}: {speed}{share}.", Tone.Faint);
        var tone = verifier switch
        {
            { Findings.Count: > 0 } => Tone.Bad,
            { Evidence.WhyNoVerdict: not null } => Tone.Notice,
            _ => Tone.Good,
        };
        Terminal.Line($"{summary.Verdict}.", tone);
    }

    private static void PrintFinding(int number, FoundCause cause, IEnumerable<FirmwareMoment> places)
    {
        Terminal.Line();
        var (tone, word) = cause.Harm.IsDanger ? (Tone.Bad, "DANGER") : (Tone.Notice, "nuisance");
        Terminal.Line(tone, $"{number}. {word}", $"  {cause.Harm.Rule}, in {Counts.Of(cause.Runs, "run")}");
        PrintFolded(cause.Summary, Tone.Plain);
        foreach (var moment in places)
        {
            Terminal.Line(Indentation.Add($"{moment.Place}", 3));
        }
        PrintFolded($"What to do: {cause.Advice}", Tone.Plain);
        if (cause.IsConfirmed == false)
        {
            PrintFolded("It did not happen again on the real clock, so it depends on fine timing.", Tone.Notice);
        }

        Terminal.Line($"   {cause.File}", Tone.Faint);
    }

    private static void PrintList(string heading, IEnumerable<string> items, int hang = 2)
    {
        foreach (var (index, item) in items.Index())
        {
            if (index == 0)
            {
                Terminal.Line();
                Terminal.Line(heading, Tone.Heading);
            }

            PrintFolded(item, Tone.Plain, hang);
        }
    }

    private static void PrintFolded(string text, Tone tone, int hang = 0) =>
        Terminal.Folded(text, tone, Width, indent: 3, hang);
}
