namespace TunerBench.Running.Verifying;

/// <summary>Stations as operators leave them.</summary>
internal static class StationConditions
{
    public const string Load = "load";
    public const string Power = "power";
    public const string Operator = "operator";
    public const string InternalTuner = "internal tuner";
    public const string Network = "network";
    public const string PttLine = "PTT line";
    private const string Position = "position";
    private const string Earlier = "earlier tune";

    /// <summary>A mode is selected on the VFO that is then in use, and a power for that mode.</summary>
    private static readonly string[] Factors =
    [
        Network,
        Earlier,
        "other VFO",
        "VFO",
        "band",
        "mode",
        "split",
        "XIT",
        Power,
        InternalTuner,
        "socket",
        "echo",
        "transceive",
        PttLine,
        Load,
        Position,
        Operator,
    ];

    public static Condition EasyLoad { get; } = new(Load, "an easy load", "an antenna of 110 ohms");

    public static Condition HardLoad { get; } = new(Load, "a load at SWR 8", "an antenna of 400 ohms");

    /// <summary>Left as it is, it only just misses the usual SWR limit.</summary>
    public static Condition NearMiss { get; } = new(Load, "a load at SWR 2.1", "an antenna of 105 ohms");

    public static Condition OpenLoad { get; } = new(Load, "no antenna", "an antenna of 100000 ohms");

    /// <summary>It stands for every other load where the tuner is its own antenna.</summary>
    public static Condition OpenConnector { get; } = new(Load, "no antenna", "the antenna's connector comes open");

    /// <summary>Only firmware that has some way to find its zero can be asked to cope with these.</summary>
    public static Condition[] MovedByHand { get; } =
    [
        new(Position, "the motor near its lower end", "the motor starts at 3% of its travel"),
        new(Position, "the motor near its upper end", "the motor starts at 97% of its travel"),
    ];

    public static Condition ShortCircuit { get; } = new(Load, "a short circuit", "an antenna of 0 ohms");

    public static Condition Transmitting { get; } =
        new(Operator, "the operator already transmitting", "the operator keys the radio");

    /// <summary>
    /// The operator makes the other settings after it, so a value that the subject kept from it is wrong.
    /// </summary>
    public static Condition EarlierTune { get; } =
        new(Earlier, "an earlier tune behind it", "the controller has booted", Case.Tunes, "1 s passes");

    /// <summary>
    /// Where every setting differs from the usual one, a controller that loses or mixes up any of them shows it. Faults
    /// are tried on such a station.
    /// </summary>
    public static Condition[] Telling { get; } =
    [
        new("other VFO", "the other VFO elsewhere", "the other VFO is on 7.03 MHz in CW"),
        new("mode", "USB-D and filter 2", "the operator selects USB-D", "the operator selects filter 2"),
        new(Power, "the power at 80%", "the operator sets the power to 80%"),
        HardLoad,
    ];

    public static Condition Split { get; } =
        new("split", "split on", "split is on with the transmit VFO on 7.176 MHz in CW");

    /// <summary>Here it is right for a tune to fail.</summary>
    public static Condition[] Untunable { get; } = [OpenLoad, OpenConnector, ShortCircuit, Transmitting];

    /// <summary>Not every radio has all of these.</summary>
    public static Condition[] All { get; } =
    [
        .. Telling,
        OpenLoad,
        ShortCircuit,
        new(Load, "a reactive load", "an antenna of 15-j60 ohms"),
        new(Load, "a load that is matched already", "an antenna of 50 ohms"),
        new(Power, "the power at its lowest", "the operator sets the power to 0%"),
        new(Power, "the power at 25%", "the operator sets the power to 25%"),
        new("mode", "CW and filter 3", "the operator selects CW", "the operator selects filter 3"),
        new("mode", "LSB", "the operator selects LSB"),
        new("mode", "FM", "the operator selects FM"),
        new("mode", "AM", "the operator selects AM"),
        new("mode", "RTTY", "the operator selects RTTY"),
        new("band", "the dial on 1.838 MHz", "the operator turns the dial to 1.838 MHz"),
        new("band", "the dial on 28.497 MHz", "the operator turns the dial to 28.497 MHz"),
        Split,
        new("split", "split on, to another band", "split is on with the transmit VFO on 14.2 MHz"),
        new(
            "split",
            "split on, and both VFOs on one frequency",
            "the operator turns the dial to 7.1 MHz",
            "split is on with the transmit VFO on 7.1 MHz in CW"
        ),
        new("VFO", "VFO B selected", "the operator selects VFO B", "the operator turns the dial to 7.063 MHz"),
        new("XIT", "XIT on", "XIT is on, 9 kHz down"),
        new(InternalTuner, "the internal tuner on", "the operator turns the internal tuner on"),
        new("socket", "antenna 2 selected", "the operator selects antenna 2"),
        new("echo", "the echo off", "the CI-V echo is off"),
        new("transceive", "transceive off", "transceive is off"),
        new("transceive", "auto-information on", "auto-information is on"),
        new(PttLine, "RTS wired to PTT", "RTS is wired to PTT"),
        new(PttLine, "DTR wired to PTT", "DTR is wired to PTT"),
        Transmitting,
    ];

    /// <summary>Firmware in a tuner sees nothing of the radio but its carrier.</summary>
    public static bool MattersToTuner(Condition condition) => condition.Factor is Load or "band";

    public static int Order(string factor) => Array.IndexOf(Factors, factor);

    public static IEnumerable<Condition[]> PairsOf(List<Condition> conditions) =>
        from first in conditions.Index()
        from second in conditions.Skip(first.Index + 1)
        where first.Item.Factor != second.Factor
        select new[] { first.Item, second };
}
