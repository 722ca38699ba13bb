using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Controllers;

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
    public static ControllerFiller Drivers { get; } =
        new(Fill: null) { Freedom = Freedom.Whole, UsualTuner = "mat-1500pro" };

    public Freedom Freedom { get; init; }

    /// <summary>Whether steps wait for it to boot, since it would miss what they did before.</summary>
    public bool IsAwaited { get; init; }

    /// <summary>
    /// The model that it most likely works, for a scenario that leaves the choice open; null for none.
    /// </summary>
    public string? UsualTuner { get; init; }
}
