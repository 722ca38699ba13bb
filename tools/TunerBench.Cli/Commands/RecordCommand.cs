using System.CommandLine;
using TunerBench.Serving;
using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Wires;
using TunerBench.Stations.Kinds;
using TunerBench.Stations.Ports;
using TunerBench.Steps.Stations;

namespace TunerBench.Cli.Commands;

internal sealed class RecordCommand : BenchCommand
{
    private readonly Option<string> radio,
        tuner,
        output,
        folder,
        listen,
        baud;
    private readonly Option<bool> verbose;

    public RecordCommand()
        : base(
            "record",
            "Sit between a program and a real device, pass every byte through untouched, and write a trace.",
            "--radio ic-7300=/dev/ttyUSB0 --dir tap --out radio.jsonl"
        )
    {
        radio = Text("--radio", "MODEL=PORT", "The real radio.");
        tuner = Text("--tuner", "MODEL=PORT", "Or the real tuner.");
        output = Text("--out", "FILE.jsonl", "The trace. An existing file is never written over.", required: true);
        folder = Text("--dir", "DIR", "Where the pty for the program is linked, as DIR/radio or DIR/tuner.");
        listen = Text("--port", "PORT", "In place of a pty: an existing port, tcp://:N or rfc2217://:N.");
        baud = Text("--baud", "N", "The device's rate. Default 19200 for a radio, and the model's for a tuner.");
        verbose = Flag("--verbose", "Print the decoded traffic.");
    }

    protected override int Execute()
    {
        if (Value(radio) is null == Value(tuner) is null)
        {
            throw new InputException("Give either --radio or --tuner. For both, run two recorders.");
        }

        var path = Value(output, text =>
            Path.Exists(text) ? throw new InputException($"{text} exists already. Choose another name.") : text
        );
        using var interrupts = new Interrupts();
        using var station = new Station(new() { IsLive = true, Interrupt = interrupts.Token });
        using var ports = new ServedPorts(station, Value(folder));
        var (radioKind, radioPort) = Value(radio, text => OptionValues.DeviceOnPort(text, Catalog.Radio));
        var (tunerKind, tunerPort) = Value(tuner, text => OptionValues.DeviceOnPort(text, Catalog.Tuner));
        var role = radioKind is null ? Role.Tuner : Role.Radio;
        station.Name(radioKind, tunerKind);
        station.Wiring.Bauds[role] = Value(baud, OptionValues.Baud, station.Wiring.BaudOf(role));
        var device = station.Wiring.Own(new LinkPort(station.Clock, station.Wiring.Open(radioPort ?? tunerPort, role)));
        var program = ports.Open(role, role.Name(), Value(listen));
        using var log = new LiveLog(station, path, Has(verbose), new LiveTerminal());
        BytesHandler Relay(IHostPort to, string from) =>
            bytes =>
            {
                to.Write(bytes);
                station.World.Trace.Add(new BytesEvent(role, from, bytes.ToArray(), station.Clock.Now));
            };
        (program.Received, device.Received) = (Relay(device, "controller"), Relay(program, role.Name()));

        // The program's lines come in as the outputs of one set of pins, and go out to the device from the inputs of another.
        var (programPins, devicePins) = (new ModemPins(), new ModemPins());
        ModemPins.Cross(programPins, devicePins);
        program.Join(programPins);
        device.Join(devicePins);
        LiveTerminal.Ready(ports.Offered);
        Server.RunUntilInterrupted(station.Clock, []);
        return ExitCode.Ok;
    }
}
