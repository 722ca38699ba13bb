using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Controllers;
using TunerBench.Stations.Hardware;
using TunerBench.Stations.Kinds;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations;

/// <summary>What fills a station's roles. A scenario never says; the command line does.</summary>
internal sealed record StationOptions
{
    public long Seed { get; init; }

    public bool IsIdeal { get; init; }

    /// <summary>Overrules the controller that a scenario names.</summary>
    public Func<Station, IController>? Controller { get; init; }

    /// <summary>Whether that controller is a program or a device, which keeps real time.</summary>
    public bool ControllerIsOutside { get; init; }

    /// <summary>Whether that controller is anything but our drivers.</summary>
    public bool OverridesDrivers { get; init; }

    public (RadioKind Kind, string Port)? RealRadio { get; init; }

    public (TunerKind Kind, string Port)? RealTuner { get; init; }

    public (TunerKind Kind, Firmware.Board Board, Firmware.FirmwareImage Image)? FirmwareTuner { get; init; }

    public byte? RadioAddress { get; init; }

    public int? RadioBaud { get; init; }

    public TransmitLimits Transmit { get; init; } = TransmitLimits.Default;

    /// <summary>Where a scenario's paths start from.</summary>
    public string Folder { get; init; } = ".";

    /// <summary>Whether the drivers reach the simulators through the operating system.</summary>
    public bool UsesSerialWire { get; init; }

    /// <summary>Existing null-modem pairs to use instead of ptys: the drivers' end, then the bench's.</summary>
    public IReadOnlyDictionary<Role, (string Near, string Far)> Pairs { get; init; } =
        new Dictionary<Role, (string, string)>();

    /// <summary>Served to other programs with no end, so it keeps only recent events and survives an unknown load.</summary>
    public bool IsLive { get; init; }

    public CancellationToken Interrupt { get; init; }

    /// <summary>Told at once when a real radio could not be made safe, even in a run that is being interrupted.</summary>
    public Action<string>? OnDanger { get; init; }

    public bool IsRealTime => UsesSerialWire || IsLive || ControllerIsOutside || HasHardware;

    public bool HasHardware => RealRadio is not null || RealTuner is not null;
}
