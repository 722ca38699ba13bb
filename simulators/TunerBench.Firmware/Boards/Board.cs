namespace TunerBench.Firmware.Boards;

internal readonly record struct Pin(char Port, int Bit, bool IsActiveLow);

/// <summary>How a chip is wired to the station. docs/firmware.md describes the file.</summary>
internal sealed record Board(
    string Name,
    string Chip,
    Frequency Clock,
    int Uart,
    TimeSpan Boot,
    int ReferenceMillivolts,
    Dictionary<string, Pin> Pins,
    Dictionary<int, string> Channels
)
{
    public const int Version = 2;

    public static readonly string[] BuiltIn = ["uno-bridge", "mega-relay12"];

    /// <summary>How long the button is pressed for a tune; null to hold it until the firmware reacts.</summary>
    public TimeSpan? Press { get; init; }

    /// <summary>Whether starting again is something that the firmware does on purpose, and so no crash.</summary>
    public bool MayRestart { get; init; }

    /// <summary>In the order of their bits in relay12's request.</summary>
    public static readonly string[] RelayPins =
    [
        .. Enumerable.Range(1, 12).Select(bit => $"C{bit}"),
        .. Enumerable.Range(1, 12).Select(bit => $"L{bit}"),
        "L14",
        "CM1",
        "M1",
        "M2",
        "L13",
        "CM2",
        "CM3",
    ];

    /// <summary>In the order of relay12's four words.</summary>
    public static readonly string[] Voltages = ["forward", "reflected", "antenna", "supply"];
}
