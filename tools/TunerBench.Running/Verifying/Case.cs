using TunerBench.Running.Scenarios;

namespace TunerBench.Running.Verifying;

/// <summary>One way in which an operator may have left the station.</summary>
/// <param name="Factor">What it is about. A station has one condition for each at most.</param>
/// <param name="Words">They can follow "with".</param>
/// <param name="Steps">What sets it up.</param>
internal sealed record Condition(string Factor, string Words, params string[] Steps);

/// <summary>What a disturbance does, as far as a controller's defence against it goes.</summary>
internal enum Family
{
    None,
    CommandNotCarriedOut,
    ReplyUnreliable,
    PortLost,
    NetworkFails,
    DeviceMisbehaves,
    Cancelled,
    Terminated,
    OperatorActs,
    NoTuneAsked,
}

/// <summary>How often a station meets it.</summary>
internal enum Rarity
{
    Always,
    Everyday,
    Occasional,
    Rare,
}

/// <summary>One thing that goes wrong in a run, or that the operator does.</summary>
/// <param name="Words">They can follow "when".</param>
internal sealed record Disturbance(string Words)
{
    /// <summary>A fault that is planned before the tune.</summary>
    public string? Planned { get; init; }

    /// <summary>The steps after "the station starts tuning", or all the actions of a run with no tune.</summary>
    public string[] During { get; init; } = [];

    /// <summary>Rules that no controller could keep under it.</summary>
    public string[] Waived { get; init; } = [];

    /// <summary>Null for a fault, whose kind tells.</summary>
    public Family? Family { get; init; }

    /// <summary>Null where its kind tells.</summary>
    public Rarity? Rarity { get; init; }
}

/// <summary>
/// One run that <c>verify</c> makes: a station, and at most one disturbance. Only the rules judge it.
/// </summary>
/// <param name="Devices">The steps that make the radio and the tuner.</param>
internal sealed record Case(IReadOnlyList<string> Devices)
{
    public const string Tunes = "the station tunes";

    public IReadOnlyList<Condition> Conditions { get; init; } = [];

    public Disturbance? Disturbance { get; init; }

    /// <summary>Steps that change assumed figures.</summary>
    public IReadOnlyList<string> FigureChanges { get; init; } = [];

    /// <summary>What its station breaks with no disturbance, which is then no news.</summary>
    public IReadOnlyCollection<string> KnownHarms { get; init; } = [];

    public IEnumerable<ScenarioStep> Steps =>
        [.. SetUp.Select(ScenarioStep.Given), .. Actions.Select(step => ScenarioStep.When(step))];

    private bool AsksForTune => Disturbance?.Family != Family.NoTuneAsked;

    private IEnumerable<string> SetUp =>
        [
            "the scenario applies only if its faults fire",
            .. Devices,
            .. FigureChanges,
            .. (Disturbance?.Waived ?? []).Select(rule => $"the rule \"{rule}\" is waived"),
            .. Conditions.SelectMany(condition => condition.Steps),
            // The radio broadcasts what the operator has changed, and that is long past when a tune begins.
            "100 ms pass",
            // A program that cannot start under a fault has harmed nothing.
            "the controller has booted",
            .. Disturbance?.Planned is { } fault ? [fault] : Array.Empty<string>(),
        ];

    private string[] Actions =>
        Disturbance?.During switch
        {
            null or [] => [Tunes],
            var steps when AsksForTune => ["the station starts tuning", .. steps],
            var steps => steps,
        };

    /// <summary>
    /// In place of any other condition of the same factor, and in the order that they must be set up in.
    /// </summary>
    public Case With(params IEnumerable<Condition> more)
    {
        var all = more.Concat(Conditions).DistinctBy(condition => condition.Factor);
        return this with { Conditions = [.. all.OrderBy(condition => StationConditions.Order(condition.Factor))] };
    }
}
