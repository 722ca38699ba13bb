using TunerBench.Simulators.Protocols;

namespace TunerBench.Simulators.Devices.Icom;

/// <summary>What sets one Icom radio apart from another.</summary>
internal sealed class RadioModel(
    string title,
    byte address,
    int fastestBaud,
    (double Least, double Most) watts,
    (double Least, double Most) amWatts
) : DeviceModel
{
    public static readonly Figure Turnaround = Figure.Assumed(
        "turnaround",
        3,
        "ms",
        "From the end of a command to the start of its answer."
    );
    public static readonly Figure BusBackOff = Figure.Assumed(
        "bus back-off",
        12,
        "ms",
        "An answer that finds a shared bus busy waits for this much quiet. "
            + "Set so that the 2011 bridge works as its author found."
    );
    public static readonly Figure SplitDelay = Figure.Assumed(
        "split delay",
        300,
        "ms",
        "How long the transmitter takes to follow a change of split. The setting reads back at once."
    );
    public static readonly Figure FoldBack = Figure.Assumed(
        "fold-back SWR",
        2,
        "",
        "Above this, forward power falls so that reflected power stays level."
    ) with
    {
        Least = 1.01,
    };
    public static readonly Figure SwitchingLimit = Figure.Assumed(
        "switching limit",
        30,
        "W",
        "The most RF that its antenna, band and internal tuner relays may switch."
    );
    public static readonly Figure CwCarrier = Figure.Option(
        "carrier in CW",
        false,
        "Whether PTT alone makes a carrier in CW, with the key up."
    );
    public static readonly Figure SsbCarrier = Figure.Option(
        "carrier in SSB",
        false,
        "Whether PTT makes RF in SSB and PSK, as it would with audio."
    );
    public static readonly Figure ModeClearsData = Figure.Option(
        "mode clears data",
        true,
        "Whether command 06 turns the data flag off."
    );
    public static readonly Figure DefaultFilter = Figure.Assumed(
        "default filter",
        1,
        "",
        "The filter that a mode command with none picks."
    ) with
    {
        Least = 1,
        Most = 3,
    };
    public static readonly Figure InternalRange = Figure.Assumed(
        "internal tuner range",
        3,
        "",
        "The worst SWR that the internal tuner can match."
    );
    public static readonly Figure InternalTime = Figure.Assumed(
        "internal tune time",
        1500,
        "ms",
        "How long the internal tuner transmits."
    );
    public static readonly Figure InternalPower = Figure.Assumed(
        "internal tune power",
        10,
        "W",
        "The carrier that it uses."
    );
    public static readonly Figure BootTime = Figure.Assumed(
        "boot time",
        3000,
        "ms",
        "From waking to the first answer."
    );
    public static readonly Figure SignalMeter = Figure.Assumed(
        "S meter",
        0,
        "",
        "What the S meter reads on receive."
    ) with
    {
        Most = 255,
    };
    public static readonly Figure SupplyMeter = Figure.Assumed(
        "Vd meter",
        180,
        "",
        "What the supply meter reads on transmit."
    ) with
    {
        Most = 255,
    };
    public static readonly Figure CurrentMeter = Figure.Assumed(
        "Id meter",
        200,
        "",
        "What the current meter reads at full power."
    ) with
    {
        Most = 255,
    };
    public static readonly Figure FoldsBackWhileTuning = Figure.Option(
        "fold-back while tuning",
        false,
        "Whether the low carrier that is given to a tuner with only a button folds back too."
    );

    public static readonly Figure HighestFrequency = Figure.Assumed(
        "highest frequency",
        60_000,
        "kHz",
        "The top of the tuning range, which starts at 30 kHz."
    );
    public static readonly Figure Retries = Figure.Documented(
        "collision retries",
        5,
        "",
        "How often a frame is sent again after a collision."
    ) with
    {
        Most = 100,
    };

    private static readonly Mode[] CommonModes =
    [
        Mode.Lsb,
        Mode.Usb,
        Mode.Am,
        Mode.Cw,
        Mode.Rtty,
        Mode.Fm,
        Mode.CwR,
        Mode.RttyR,
    ];

    public static readonly RadioModel Ic7300 = new("IC-7300", 0x94, 115200, (2, 100), (1, 25))
    {
        Modes = CommonModes,
        PowerMeter = new((0, 0), (21, 5), (43, 10), (83, 20), (143, 50), (213, 100)),
        Attenuators = [0x00, 0x20],
        TransceiveMenu = 71,
        EchoMenu = 75,
        SelectsTransmitVfoWhenKeyed = true,
    };

    public static readonly RadioModel Ic7700 = new("IC-7700", 0x74, 19200, (5, 200), (5, 50))
    {
        Modes = [.. CommonModes, Mode.Psk, Mode.PskR],
        PowerMeter = new((0, 0), (21, 10), (43, 20), (143, 100), (212, 200), (255, 250)),
        Attenuators = [0x00, 0x06, 0x12, 0x18],
        Antennas = 4,
        TransceiveMenu = 95,
        AutoTuneMenu = 71,
        Firmware = new Dictionary<byte, Figure>
        {
            [0x25] = Figure.Option("command 25", false, "Early firmware lacks it; firmware 2.10 has it."),
            [0x26] = Figure.Option("command 26", false, "Sources dispute whether any firmware has it."),
            [0x21] = Figure.Option("commands 21 and 1C 03", false, "Early firmware lacks them."),
        },
    };

    public static IReadOnlyList<RadioModel> All { get; } = [Ic7300, Ic7700];

    public override string Title => title;

    public override string Summary =>
        Invariant($"Icom transceiver on CI-V at address {address:X2}, {watts.Least} to {watts.Most} W, ")
        + $"auto baud up to {fastestBaud}.";

    public byte Address => address;

    public int[] Bauds { get; } =
    [.. new[] { 300, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200 }.Where(baud => baud <= fastestBaud)];

    public required Mode[] Modes { get; init; }

    public required MeterScale PowerMeter { get; init; }

    public required byte[] Attenuators { get; init; }

    public int Antennas { get; init; } = 1;

    public required int TransceiveMenu { get; init; }

    public int? EchoMenu { get; init; }

    public int? AutoTuneMenu { get; init; }

    public bool SelectsTransmitVfoWhenKeyed { get; init; }

    /// <summary>The commands that depend on the firmware, and the option for each.</summary>
    public IReadOnlyDictionary<byte, Figure> Firmware { get; init; } = new Dictionary<byte, Figure>();

    public override IReadOnlyList<Figure> Figures =>
        [
            Figure.Documented("fastest baud", fastestBaud, "", "It follows any standard rate up to this."),
            Figure.Documented("least power", watts.Least, "W", Invariant($"At level 0; {amWatts.Least} W in AM.")),
            Figure.Documented("most power", watts.Most, "W", Invariant($"At level 255; {amWatts.Most} W in AM.")),
            this == Ic7300 ? Retries : Retries with { IsAssumed = true, Meaning = "As on the IC-7300." },
            Turnaround,
            BusBackOff,
            SplitDelay,
            FoldBack,
            FoldsBackWhileTuning,
            SwitchingLimit,
            CwCarrier,
            SsbCarrier,
            ModeClearsData,
            DefaultFilter,
            InternalRange,
            InternalTime,
            InternalPower,
            BootTime,
            SignalMeter,
            SupplyMeter,
            CurrentMeter,
            HighestFrequency,
            .. Firmware.Values,
        ];

    public override IEnumerable<CommandInfo> Commands =>
        CivCommands.All.Where(command => command.Key[0] != 0x12 || Antennas > 1);

    public override IEnumerable<string> Assumptions =>
        [
            "Watts are linear in the power level between the least and the most.",
            $"Meters are straight lines between the known points. Po in watts: {PowerMeter}. SWR: "
                + $"{MeterScale.Swr}; the last is Hamlib's.",
            "AM, FM and RTTY make a carrier on PTT, at any frequency that the radio tunes to.",
            "Each amateur band has a filter of its own, so a change of band moves a relay.",
            "The internal tuner cancels the mismatch that it last tuned, and no other.",
            "Each filter starts at a usual width, and FM has none to read or set. There is one data mode.",
            "Levels 14 01 to 14 99 start at 128, and switches 16 01 to 16 99 at 0. "
                + "A menu item that the bench does not know is stored when written, and refused until then.",
            "Swapping the VFOs exchanges their contents and leaves the selection alone.",
        ];

    /// <summary>How many FE must come before the wake-up command: 7 at 4800 baud, up to 150 at 115200.</summary>
    public static int WakePreamble(int baud) => (int)Math.Ceiling(baud * 150.0 / 115200);

    public override Protocol NewProtocol() => new CivProtocol(this);

    public Power PowerAt(int level, Mode mode)
    {
        var (least, most) = mode == Mode.Am ? amWatts : watts;
        return new(least + ((most - least) * level / 255));
    }

    public int LevelFor(Power power, Mode mode)
    {
        var (least, most) = mode == Mode.Am ? amWatts : watts;
        if (power.Watts < least || power.Watts > most)
        {
            throw new InputException(
                $"The {title} gives {new Power(least)} to {new Power(most)} in {Vfo.NameOf(mode)}, so it "
                    + $"cannot be set to {power}."
            );
        }

        return (int)Math.Round((power.Watts - least) * 255 / (most - least));
    }
}
