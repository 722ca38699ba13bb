namespace TunerBench.Running.Surveying;

/// <summary>What some loads' results come to.</summary>
internal sealed record SurveyFigures(
    int Loads,
    int Matched,
    double MedianSwr,
    double MedianAboveBest,
    double MedianSeconds,
    double LongestSeconds,
    double MedianRelayOperations,
    int Stalls,
    int WorseThanBypass,
    int WorseAfterAnother,
    int Failures
)
{
    public static SurveyFigures Of(IReadOnlyCollection<LoadResult> results) =>
        new(
            results.Count,
            results.Count(result => result.IsMatched),
            Median(results.Select(result => result.Fresh.Swr)),
            Median(results.Select(result => result.Fresh.Swr - result.BestSwr)),
            Median(results.Select(result => result.Fresh.Seconds)),
            results.Max(result => result.Fresh.Seconds),
            Median(results.Select(result => (double)result.Fresh.RelayOperations)),
            results.Count(result => result.Fresh.Stalled),
            results.Count(result => result.IsWorseThanBypass),
            results.Count(result => result.IsWorseAfterAnother),
            results.Count(result => result.Failure is not null)
        );

    public static List<(string Band, SurveyFigures Figures)> ByBand(IEnumerable<LoadResult> results) =>
        [.. results.GroupBy(result => result.Load.Band).Select(band => (band.Key, Of([.. band])))];

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return Math.Round((sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2, 3);
    }
}
