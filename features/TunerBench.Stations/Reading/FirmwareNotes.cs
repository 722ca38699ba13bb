using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Fitting;
using TunerBench.Stations.Roles;
using TunerBench.Stations.Verdicts;

namespace TunerBench.Stations.Reading;

/// <summary>Adds to a verdict what the chips can tell: where it went wrong, what they lost, and their stacks.</summary>
internal static class FirmwareNotes
{
    public static Verdict AddTo(Verdict verdict, Equipment equipment)
    {
        if (equipment.Boards.Count == 0 || verdict.Outcome == Outcome.BadInput)
        {
            return verdict;
        }

        var isFailure = verdict.Outcome == Outcome.Failed;
        var disagreements = equipment
            .Boards.SelectMany(board => IfAlive(() => board.DisagreementsWithEeprom().ToList()) ?? [])
            .ToList();
        var remarks = RemarksOf(equipment);
        var hints = isFailure ? disagreements.Concat(remarks).Select(hint => $"\nIt may matter that {hint}") : [];
        return verdict with
        {
            Message = isFailure ? verdict.Message + string.Concat(hints) : verdict.Message,
            Warnings = [.. verdict.Warnings, .. disagreements],
            Places = isFailure ? new FirmwarePlaces(equipment).Of(verdict) : [],
            Pretended = [.. equipment.Boards.SelectMany(board => board.Pretended).Distinct()],
            Stacks = [.. equipment.Boards.Select(StackOf).OfType<DeepestStack>()],
        };
    }

    /// <summary>What the chips have lost, or may lose.</summary>
    public static IEnumerable<string> RemarksOf(Equipment equipment) =>
        equipment.Boards.SelectMany(board => board.Remarks.Select(remark => $"in the {board.Owner}'s chip, {remark}."));

    private static DeepestStack? StackOf(FittedBoard board) =>
        IfAlive(() => board.Chip.DeepestStack) is { } use ? new(board.Owner, use, board.Code) : null;

    private static T? IfAlive<T>(Func<T?> ask)
        where T : class
    {
        try
        {
            return ask();
        }
        catch (FirmwareFailedException)
        {
            // Its process has gone, and the verdict says so.
            return null;
        }
    }
}
