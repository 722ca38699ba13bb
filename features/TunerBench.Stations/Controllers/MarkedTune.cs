namespace TunerBench.Stations.Controllers;

/// <summary>A tune that the bench does not start or watch, but is told the beginning and the end of.</summary>
internal sealed class MarkedTune : Controller
{
    private readonly TaskCompletionSource<TuneReport> end = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public override Task<TuneReport> TuneAsync(CancellationToken cancellationToken) => end.Task;

    /// <param name="succeeded">The controller's claim; null for none.</param>
    public void End(bool? succeeded) =>
        end.SetResult(
            succeeded switch
            {
                null => TuneReport.NoClaim,
                true => TuneReport.Claim(null),
                false => TuneReport.Claim("the controller says that it failed"),
            }
        );
}
