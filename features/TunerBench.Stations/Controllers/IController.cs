using TunerBench.Drivers.Tuning;

namespace TunerBench.Stations.Controllers;

/// <summary>Whatever runs the tune sequence.</summary>
internal interface IController : IDisposable
{
    /// <summary>Lets it boot, so that what it does before a tune is not counted as part of one.</summary>
    void Prepare();

    /// <summary>One tune. The result is the controller's own claim, which the rules then check.</summary>
    Task<TuneResult> TuneAsync(CancellationToken cancellationToken);
}
