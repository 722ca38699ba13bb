namespace TunerBench.Running.Surveying;

/// <summary>A way for a load to go badly, and the check that fails because of it.</summary>
/// <param name="Name">For the file.</param>
/// <param name="Shows">Whether a result is of this kind.</param>
/// <param name="Check">The step that such a result fails.</param>
internal sealed record BadKind(string Name, Func<LoadResult, bool> Shows, Func<LoadResult, string> Check)
{
    private const string Finishes = "the tuner finishes";

    public static readonly BadKind[] All =
    [
        new("failure", result => result.Fresh.Failure is not null, _ => Finishes),
        new(
            "failure-after-another",
            result => result is { Fresh.Failure: null, AfterOthers.Failure: not null },
            _ => Finishes
        )
        {
            NeedsOthers = true,
        },
        new("stall", result => result.Fresh.Stalled, _ => Finishes),
        new(
            "worse-than-bypass",
            result => result is { IsWorseThanBypass: true, Failure: null },
            _ => "the SWR is no worse than bypass"
        ),
        new(
            "unmatched",
            result => result is { IsMatched: false, Fresh: { Stalled: false, Failure: null } },
            _ => Below(LoadPicker.MatchedSwr)
        ),
        new(
            "worse-after-another",
            result => result is { IsWorseAfterAnother: true, Failure: null },
            result => Below(LoadResult.ClearlyAbove(result.Fresh.Swr))
        )
        {
            NeedsOthers = true,
        },
    ];

    /// <summary>Whether it shows only after other tunes.</summary>
    public bool NeedsOthers { get; init; }

    private static string Below(double swr) => Invariant($"the SWR is below {swr}");
}
