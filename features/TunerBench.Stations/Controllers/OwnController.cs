using TunerBench.Drivers.Tuning;

namespace TunerBench.Stations.Controllers;

/// <summary>A user's code, in this process.</summary>
internal sealed class OwnController(Func<CancellationToken, Task<TuneResult>> tune) : Controller
{
    public override Task<TuneResult> TuneAsync(CancellationToken cancellationToken) => tune(cancellationToken);
}
