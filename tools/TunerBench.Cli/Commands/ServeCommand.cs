using System.CommandLine;
using TunerBench.Running;
using TunerBench.Serving;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Kinds;
using TunerBench.Stations.Ports;
using TunerBench.Steps.Stations;

namespace TunerBench.Cli.Commands;

internal sealed class ServeCommand : BenchCommand
{
    private readonly Option<string> radio,
        tuner,
        antenna,
        folder,
        seed,
        trace,
        http;
    private readonly Option<string[]> given,
        moreRadioPorts;
    private readonly Option<bool> ideal,
        unpaced,
        verbose;

    public ServeCommand()
        : base(
            "serve",
            "Run simulators in real time for other programs.",
            "--radio ic-7300 --tuner mat-1500pro --antenna 120-j80 --dir bench"
        )
    {
        radio = Text(
            "--radio",
            "MODEL[=PORT]",
            "The radio. PORT is an existing port, or tcp://:N or rfc2217://:N to listen on. With none, a pty is linked as DIR/radio."
        );
        moreRadioPorts = Texts(
            "--radio-port",
            "PORT",
            "Another port onto the radio's bus: pty (linked as DIR/radio-2), or any PORT as above."
        );
        tuner = Text(
            "--tuner",
            "MODEL[=PORT]",
            "The tuner, likewise. One with START and KEY also gets an RFC 2217 port, since a pty has no such lines."
        );
        antenna = Text(
            "--antenna",
            "A",
            "An impedance such as 120-j80, a sweep file or a built-in antenna. Default 50."
        );
        folder = Text("--dir", "DIR", "Where the ptys are linked.");
        ideal = Flag("--ideal", "Lossless parts at their nominal values, and no detector noise.");
        unpaced = Flag("--unpaced", "Drop wire and turnaround delays.");
        given = Texts("--given", "STEP", "A step to apply before serving.");
        http = Text(
            "--http",
            "PORT",
            "Show the live bench in a browser, with its HTTP API, on this machine only. 0 takes any free port."
        );
        seed = Text("--seed", "N", "Decides part tolerances, noise and random faults. Default 0.");
        trace = Text("--trace", "FILE", "Write every event to this file as it happens.");
        verbose = Flag("--verbose", "Print the decoded traffic.");
    }

    protected override int Execute()
    {
        using var interrupts = new Interrupts();
        using var station = new Station(
            new()
            {
                IsLive = true,
                IsIdeal = Has(ideal),
                Seed = Value(seed, OptionValues.Seed),
                Interrupt = interrupts.Token,
            }
        );
        using var ports = new ServedPorts(station, Value(folder));
        var (radioKind, radioPort) = Value(radio, text => OptionValues.Device(text, Catalog.Radio));
        var (tunerKind, tunerPort) = Value(tuner, text => OptionValues.Device(text, Catalog.Tuner));
        if (radioKind is null && tunerKind is null)
        {
            throw new InputException("There is nothing to serve. Give --radio, --tuner or both.");
        }

        var wanted = new List<(Role Role, string? Port)>();
        if (radioKind is not null)
        {
            station.AddRadio(radioKind);
            wanted.AddRange(
                Values(moreRadioPorts, port => (string?)port).Prepend(radioPort).Select(port => (Role.Radio, port))
            );
        }

        if (tunerKind is not null)
        {
            station.AddTuner(tunerKind);
            wanted.Add((Role.Tuner, tunerPort));
            wanted.AddRange(tunerPort is null && tunerKind.Model.Baud is null ? [(Role.Tuner, "rfc2217://:0")] : []);
        }

        station.UseAntenna(Value(antenna, text => AntennaLibrary.Parse(text, "."), station.World.Rf.Antenna));
        station.World.WireOf(Role.Radio).IsPaced = station.World.WireOf(Role.Tuner).IsPaced = !Has(unpaced);
        using var log = new LiveLog(station, Value(trace), Has(verbose), new LiveTerminal());
        var steps = new Lazy<StepRunner>(() => new());
        var applied = Values(given, step => steps.Value.Apply(station, step));
        station.Warnings.ForEach(Terminal.Warning);
        wanted.ForEach(device => Named($"--{device.Role.Name()}", () => ports.Offer(device.Role, device.Port)));
        if (Value(http) is null)
        {
            LiveTerminal.Ready(ports.Offered);
            Server.RunUntilInterrupted(station.Clock, []);
            return ExitCode.Ok;
        }

        // The first step would otherwise load the bindings while a client's bytes wait.
        steps.Value.Apply(station, "0 ms pass");
        station.ReadsOnlyInsideItsFolder = true;
        var bench = new LiveBench(station, steps.Value, SetUpSteps(station).Concat(applied));
        using var api = Value<HttpApi>(http, text => new(bench, Quantity.Whole(text, "port", 0, ushort.MaxValue)));
        ports.Offered["http"] = api.Url;
        LiveTerminal.Ready(ports.Offered);
        Server.RunUntilInterrupted(station.Clock, bench.WaitingSteps);
        return ExitCode.Ok;
    }

    /// <summary>The options, as a feature file would say them.</summary>
    private IEnumerable<string> SetUpSteps(Station station) =>
        new[]
        {
            Has(ideal) ? "the parts are ideal" : null,
            station.SimulatedRadio is { } simulated ? $"an {simulated.Model.Title}" : null,
            station.SimulatedTuner is { } chosen ? $"a {chosen.Model.Title} tuner" : null,
            Value(antenna) is not { } load ? null
            : Impedance.TryParse(load, out var ohms)
                ? Invariant($"an antenna of {ohms.R}{(ohms.X < 0 ? '-' : '+')}j{Math.Abs(ohms.X)} ohms")
            : $"the antenna \"{load}\"",
        }.OfType<string>();
}
