using TunerBench.Running.Scenarios;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;
using TunerBench.Steps.Words;

namespace TunerBench.Logs.Importing;

/// <summary>
/// A log's faults around a whole tune, to try another controller on that day. Another controller sends other bytes, so
/// each fault is aimed at the first commands of its kind; and one that our drivers never meet is left as a comment,
/// since a fault that does not fire would fail the scenario.
/// </summary>
internal static class BadDay
{
    private const int MostFaults = 40;

    public static List<ScenarioStep> Steps(Importer importer, string? tuner)
    {
        static byte[] KindOf(LoggedRow row) =>
            row.Role == Role.Tuner ? row.Key[..1]
            : row.Key is [0x1C, 0x00, ..] || CivCommands.Find(row.Key) is not { } command ? row.Key
            : row.Key[
                ..Math.Min(
                    row.Key.Length,
                    command.Key.Length + command.Selector + (command is { Read: not null, Key: [0x14, ..] } ? 1 : 0)
                )
            ];
        // An answer that merely held another value is no misbehaviour.
        var faults = importer
            .AimedFaults()
            .Where(fault =>
                !fault.Template.Contains("replaced by", StringComparison.Ordinal) || fault.Row.Answer is null
            )
            .Select(fault =>
                fault.Template.Replace(
                    "{0}",
                    AimWords.Spell(1, fault.Count, KindOf(fault.Row)),
                    StringComparison.Ordinal
                )
            )
            .Concat(
                importer
                    .Rows.Where(row => row is { Role: Role.Tuner, Heard: [.., { PromisesMore: true }] })
                    .Select(_ => "the tuner never finishes")
            )
            .Concat(importer.KeyFaults().Take(1))
            .Distinct()
            .Take(MostFaults)
            .ToList();
        string[] station =
        [
            .. importer.HasRadio ? importer.SetUp.Where(step => step != "the operator keys the radio") : ["an IC-7300"],
            $"a {importer.Tuner?.Title ?? tuner ?? "mAT-1500Pro"} tuner",
        ];
        List<ScenarioStep> With(Func<string, bool> fires) =>
            [
                .. station.Select(text => new ScenarioStep("Given", text, 0) { IsSetUp = true }),
                .. faults.Select(text =>
                    fires(text)
                        ? new ScenarioStep("Given", text, 0) { IsSetUp = true }
                        : new("#", $"Our drivers never meet this one: {text}", 0)
                ),
                new("When", "the station tunes", 0),
                new("Then", "the radio is receiving", 0) { IsCheck = true },
            ];
        var fired = new HashSet<string>();
        Importer.Run(With(_ => true), inspect: bench =>
            fired.UnionWith(bench.World.Faults.Planned.Where(fault => fault.Fired > 0).Select(fault => fault.Step))
        );
        return With(fired.Contains);
    }
}
