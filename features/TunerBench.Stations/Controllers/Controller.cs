using TunerBench.Simulators.Devices;
using TunerBench.Stations.Failures;
using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Controllers;

/// <summary>Whatever runs the tune sequence. Asking for what it does not offer skips the scenario.</summary>
internal abstract class Controller : IDisposable
{
    /// <summary>How long it is watched after the last step, for what it does once it seems to have finished.</summary>
    public virtual TimeSpan RunOn => TimeSpan.Zero;

    /// <summary>What a scenario may change in a controller that is a model.</summary>
    public virtual Figures Figures => throw new ScenarioSkippedException("it changes a figure of bridge-2011");

    /// <summary>Whether nothing of it is left to watch.</summary>
    public virtual bool IsGone => false;

    /// <summary>How it died outside a tune, if it did.</summary>
    public virtual string? Death => null;

    /// <summary>Starts one that runs between tunes too, without letting time pass. May be called again.</summary>
    public virtual void SwitchOn() { }

    /// <summary>
    /// Lets it boot, so that what it does before a tune is not counted as part of one. May be called again.
    /// </summary>
    public virtual void Prepare() { }

    /// <summary>One tune. The report is the controller's own claim, which the rules then check.</summary>
    public abstract Task<TuneReport> TuneAsync(CancellationToken cancellationToken);

    /// <summary>For the next tune, its button is let go after this long, whether or not it has reacted.</summary>
    public virtual void PressNextFor(TimeSpan length) =>
        throw new ScenarioSkippedException("it needs a controller with a button");

    /// <summary>Ends it, with all that it started.</summary>
    public virtual void Dispose() { }
}

/// <summary>What a controller may do between tunes, unless the scenario allows more.</summary>
internal enum Freedom
{
    /// <summary>It has a life of its own, so nobody has asked for whatever it does then.</summary>
    None,

    /// <summary>A user's steps may set the radio through its link.</summary>
    Settings,

    /// <summary>It acts only when a step tells it to.</summary>
    Whole,
}

/// <param name="Fill">Null for our drivers.</param>
internal sealed record ControllerFiller(Func<Cast, Controller>? Fill) : Filler
{
    public static ControllerFiller Drivers { get; } = new(Fill: null) { Freedom = Freedom.Whole };

    public Freedom Freedom { get; init; }
}
