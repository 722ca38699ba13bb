using TunerBench.Drivers.Tuning;
using TunerBench.Stations.Failures;
using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Controllers;

/// <summary>Whatever runs the tune sequence. Asking for what it does not offer skips the scenario.</summary>
internal abstract class Controller : IDisposable
{
    /// <summary>How long it is watched after the last step, for what it does once it seems to have finished.</summary>
    public virtual TimeSpan RunOn => TimeSpan.Zero;

    /// <summary>
    /// Lets it boot, so that what it does before a tune is not counted as part of one. May be called again.
    /// </summary>
    public virtual void Prepare() { }

    /// <summary>One tune. The result is the controller's own claim, which the rules then check.</summary>
    public abstract Task<TuneResult> TuneAsync(CancellationToken cancellationToken);

    /// <summary>For the next tune, its button is let go after this long, whether or not it has reacted.</summary>
    public virtual void PressNextFor(TimeSpan length) =>
        throw new ScenarioSkippedException("it needs a controller with a button");

    /// <summary>Ends it, with all that it started.</summary>
    public virtual void Dispose() { }
}

/// <param name="Fill">Null for our drivers.</param>
internal sealed record ControllerFiller(Func<Cast, Controller>? Fill) : Filler
{
    public static ControllerFiller Drivers { get; } = new(Fill: null);
}
