using System.CommandLine;
using System.Text.Json.Nodes;
using TunerBench.Drivers.Ports;
using TunerBench.Firmware;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations;
using TunerBench.Stations.Controllers;
using TunerBench.Stations.Kinds;
using TunerBench.Steps.Stations;

namespace TunerBench.Cli.Commands;

/// <summary>Never opens a real port: opening one raises RTS, and RTS may be wired to PTT.</summary>
internal sealed class DoctorCommand : BenchCommand
{
    private static readonly (string Program, string Use, string Package)[] Programs =
    [
        ("avr-gcc", "builds AVR firmware", "gcc-avr avr-libc"),
        ("rigctl", "Hamlib, to try 'serve' with", "libhamlib-utils"),
        ("socat", "null-modem pairs that outlive a run", "socat"),
    ];

    private readonly Option<bool> json;

    public DoctorCommand()
        : base("doctor", "Say what this machine can do, and how to add what it lacks.", "") =>
        json = Flag("--json", "Print the findings as JSON.");

    protected override int Execute()
    {
        List<Finding> findings =
        [
            Try("simulation", isRequired: true, () => Tune(new(), "a tune on virtual time works")),
            OperatingSystem.IsWindows() ? Try("com0com", isRequired: false, Pairs) : Try("ptys", isRequired: true, Pty),
            Try("serial ports", isRequired: false, SerialPorts),
            Try("simavr", isRequired: false, () =>
                File.Exists(AvrHost.Path) ? "AVR firmware can run" : throw new InputException(AvrHost.Remedy)
            ),
            .. Programs.Select(wanted =>
                Try(wanted.Program, isRequired: false, () =>
                    Executables.Find(wanted.Program)
                    ?? throw new InputException($"{wanted.Use}. On Debian: sudo apt install {wanted.Package}")
                )
            ),
        ];
        if (Has(json))
        {
            Terminal.Print(
                new JsonArray([
                    .. findings.Select(found => new JsonObject
                    {
                        ["name"] = found.Name,
                        ["ok"] = found.IsFine,
                        ["required"] = found.IsRequired,
                        ["detail"] = found.Detail,
                    }),
                ])
            );
        }
        else
        {
            findings.ForEach(found =>
                Terminal.Line(
                    found.IsFine ? Tone.Good
                        : found.IsRequired ? Tone.Bad
                        : Tone.Notice,
                    found.IsFine ? "ok      "
                        : found.IsRequired ? "MISSING "
                        : "optional",
                    $"  {found.Name, -12}  {found.Detail}"
                )
            );
        }

        return findings.Exists(found => found.IsRequired && !found.IsFine) ? ExitCode.Failed : ExitCode.Ok;
    }

    private static Finding Try(string name, bool isRequired, Func<string> check)
    {
        try
        {
            return new(name, true, isRequired, check());
        }
        catch (Exception error)
        {
            return new(name, false, isRequired, error.Message);
        }
    }

    private static string Tune(StationOptions options, string good)
    {
        using var station = new Station(options);
        station.AddRadio(Catalog.Radios[0]);
        station.AddTuner(Catalog.Tuners[0]);
        station.Tunes.Start();
        return station.Tunes.Result.Error is { } error ? throw new InputException(error) : good;
    }

    private static string Pty()
    {
        using var station = new Station(new() { UsesSerialWire = true });
        station.AddRadio(Catalog.Radios[0]);
        station.Wiring.LinkTo(Role.Radio);
        return "null-modem pairs can be made and opened, for 'serve' and --wire serial";
    }

    private static string Pairs() =>
        OperatingSystem.IsWindows() && WindowsPorts.Pairs() is [_, ..] pairs
            ? string.Join(", ", pairs.Select(pair => $"{pair.Item1} and {pair.Item2}"))
            : throw new InputException(
                "'serve' and --wire serial need null-modem pairs. Install com0com and make two."
            );

    private static string SerialPorts()
    {
        var ports = System.IO.Ports.SerialPort.GetPortNames().Order(StringComparer.Ordinal).ToList();
        var barred = ports.FindAll(port => !OperatingSystem.IsWindows() && !Simulators.Unix.Libc.MayReadAndWrite(port));
        return ports.Count == 0 ? throw new InputException("none found; only real devices need one")
            : barred.Count > 0
                ? throw new InputException(
                    $"no permission for {string.Join(", ", barred)}. On Debian: sudo adduser $USER dialout, then log in again"
                )
            : string.Join(", ", ports);
    }

    private sealed record Finding(string Name, bool IsFine, bool IsRequired, string Detail);
}
