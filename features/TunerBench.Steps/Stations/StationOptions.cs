namespace TunerBench.Steps.Stations;

/// <summary>What fills a station's roles. A scenario never says; the command line does.</summary>
internal sealed record StationOptions
{
    public long Seed { get; init; }

    public bool IsIdeal { get; init; }

    /// <summary>Overrules the controller that a scenario names.</summary>
    public Func<Station, Controllers.IController>? Controller { get; init; }

    /// <summary>Where a scenario's paths start from.</summary>
    public string Folder { get; init; } = ".";

    /// <summary>Whether the drivers reach the simulators through the operating system.</summary>
    public bool UsesSerialWire { get; init; }

    /// <summary>Existing null-modem pairs to use instead of ptys: the drivers' end, then the bench's.</summary>
    public IReadOnlyDictionary<Role, (string Near, string Far)> Pairs { get; init; } = new Dictionary<Role, (string, string)>();

    /// <summary>Served to other programs with no end, so it keeps only recent events and survives an unknown load.</summary>
    public bool IsLive { get; init; }

    public CancellationToken Interrupt { get; init; }

    public bool IsRealTime => UsesSerialWire || IsLive;
}
