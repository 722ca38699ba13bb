using System.CommandLine;
using TunerBench.Firmware;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations;
using TunerBench.Stations.Controllers;
using TunerBench.Stations.Hardware;
using TunerBench.Stations.Kinds;
using TunerBench.Stations.Ports;
using TunerBench.Steps.Stations;

namespace TunerBench.Cli.Commands;

/// <summary>A command that runs scenarios, with the options that say what fills a station's roles.</summary>
internal abstract class StationCommand : BenchCommand
{
    private const string FirmwarePrefix = "firmware:";

    private readonly Option<string> controller,
        board,
        tunerBoard,
        programTimeout,
        radio,
        tuner,
        address,
        baud,
        maxPower,
        maxKeyDown;
    private readonly Option<bool> ideal,
        allowTransmit;

    protected StationCommand(string name, string description, string example, bool takesHardware)
        : base(name, description, example)
    {
        Paths = Positional<string[]>(
            "PATH",
            "Feature files or folders. FILE:LINE is the one scenario there; builtin:FOLDER is part of the built-in suite.",
            takesHardware ? ArgumentArity.ZeroOrMore : ArgumentArity.OneOrMore
        );
        Tags = Text("--tags", "EXPR", "Only scenarios whose tags fit, such as \"@tune and not @slow\".");
        ideal = Flag("--ideal", "Lossless parts at their nominal values, and no detector noise.");
        controller = Text(
            "--controller",
            "C",
            "What runs the tune: drivers (the default), bridge-2011, firmware:FILE, program:COMMAND or port:PORT."
        );
        board = Text(
            "--board",
            "B",
            "The firmware's wiring: a board file, uno-bridge (the default for a controller) or mega-relay12."
        );
        tunerBoard = Text("--tuner-board", "B", "The tuner's board, when the controller is firmware too.");
        programTimeout = Text(
            "--program-timeout",
            "T",
            "When a program is ended. Default: the key-down limit and 10 s."
        );
        tuner = Text(
            "--tuner",
            "MODEL=PORT",
            $"{(takesHardware ? "A real tuner, or f" : "F")}irmware as the tuner: relay12=firmware:FILE."
        );
        radio = Text("--radio", "MODEL=PORT", "A real radio.");
        address = Text("--address", "HEX", "The real radio's CI-V address, if it is not the model's usual one.");
        baud = Text("--baud", "N", "The real radio's rate. Default 19200.");
        allowTransmit = Flag("--allow-transmit", "Let scenarios key the real radio. Connect a dummy load first.");
        maxPower = Text("--max-power", "20W", "The real radio is never keyed above this.");
        maxKeyDown = Text("--max-key-down", "20s", "The real radio is never left keyed for longer.");
        foreach (
            var option in takesHardware
                ? []
                : new Option[] { radio, address, baud, allowTransmit, maxPower, maxKeyDown }
        )
        {
            option.Hidden = true;
        }
    }

    protected Argument<string[]> Paths { get; }

    protected Option<string> Tags { get; }

    protected string? ControllerName => Value(controller);

    protected StationOptions Roles()
    {
        var (kind, argument) = ControllerName?.Split(':', 2) is [var prefix, var rest]
            ? (
                Named("--controller", () =>
                    Names.Find("kind of controller", prefix, ["firmware", "program", "port"], known => known)
                ),
                rest
            )
            : (null, "");
        var (tunerKind, tunerPort) = Value(tuner, text => OptionValues.DeviceOnPort(text, Catalog.Tuner));
        var tunerImage =
            tunerPort?.StartsWith(FirmwarePrefix, StringComparison.OrdinalIgnoreCase) == true
                ? Named("--tuner", () => new FirmwareImage(tunerPort[FirmwarePrefix.Length..]))
                : null;
        if (tunerImage is not null && tunerKind.Model is not Simulators.Devices.Relay12.Relay12Model)
        {
            throw new InputException("--tuner: only relay12 has a board for firmware to run on.");
        }

        if (Value(board) is not null && kind != "firmware" && tunerImage is null)
        {
            throw new InputException(
                "--board says how firmware is wired, so it needs --controller firmware:FILE or --tuner relay12=firmware:FILE."
            );
        }

        var usual = TransmitLimits.Default;
        return new()
        {
            IsIdeal = Has(ideal),
            OnDanger = danger => Terminal.Error($"CHECK THE RADIO: {danger}"),
            Controller = ControllerName is null ? null : Named("--controller", () => Controller(kind, argument)),
            ControllerIsOutside = kind is "program" or "port",
            OverridesDrivers = ControllerName is not null && !Names.Same(ControllerName, "drivers"),
            RealRadio = Value(radio) is null
                ? null
                : Value(radio, text => OptionValues.DeviceOnPort(text, Catalog.Radio)),
            RealTuner = tunerPort is null || tunerImage is not null ? null : (tunerKind, tunerPort),
            FirmwareTuner = tunerImage is null
                ? null
                : (
                    tunerKind,
                    Wired(Value(tunerBoard) is null && kind != "firmware" ? board : tunerBoard, "mega-relay12"),
                    tunerImage
                ),
            RadioAddress = Value<byte?>(address, text => Hex.ParseAddress(text)),
            RadioBaud = Value<int?>(baud, text => OptionValues.Baud(text)),
            Transmit = new(
                Has(allowTransmit),
                Value(maxPower, Power.Parse, usual.MostPower),
                Value(maxKeyDown, OptionValues.KeyDownLimit, usual.LongestCarrier)
            ),
        };
    }

    private Board Wired(Option<string> option, string otherwise)
    {
        var loaded = Value(option, Board.Load, Board.Load(otherwise));
        _ = AvrHost.Path;
        return loaded;
    }

    private Func<Station, IController> Controller(string? kind, string argument)
    {
        switch (kind)
        {
            case "firmware":
                return ControllerKinds.Firmware(new FirmwareImage(argument), Wired(board, "uno-bridge"));
            case "program":
                var (words, timeout) = (
                    CommandWords.Split(argument),
                    Value<TimeSpan?>(programTimeout, text => Duration.Parse(text))
                );
                Executables.Require(words[0]);
                return station => new ProgramController(station, words, timeout);
            case "port":
                return station => new ButtonController(
                    station,
                    _ => OfferPorts(station, argument.Split(',', 2)),
                    () => true,
                    TimeSpan.Zero
                )
                {
                    Prompt = () => Console.Error.WriteLine("Start a tune on the controller now."),
                };
            default:
                return ControllerKinds.BuiltIn(ControllerName!);
        }
    }

    /// <summary>The radio's port, then the tuner's. With only one, a tuner with START and KEY is on that port's modem lines.</summary>
    private static ServedPorts OfferPorts(Station station, string[] names)
    {
        var ports = new ServedPorts(station, null);
        var radioPort = ports.Open(Role.Radio, "radio", names[0]);
        station.Wiring.Claim(Role.Radio).Serve(radioPort);
        if (names is [_, var tunerPort])
        {
            ports.Offer(Role.Tuner, tunerPort);
        }
        else if (station.TunerKind.Model.Baud is null)
        {
            radioPort.Join(station.Wiring.Claim(Role.Tuner).Pins);
        }

        return ports;
    }
}
