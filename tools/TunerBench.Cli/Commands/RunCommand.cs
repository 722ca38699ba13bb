using System.CommandLine;
using TunerBench.Reports;
using TunerBench.Running;
using TunerBench.Running.Features;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations;

namespace TunerBench.Cli.Commands;

internal sealed class RunCommand : StationCommand
{
    private readonly Option<string> wire,
        seed,
        name,
        radioPair,
        tunerPair,
        report;
    private readonly Option<bool> verbose;

    public RunCommand()
        : base(
            "run",
            "Run feature files, or the built-in suite.",
            "features/ --tags \"not @slow\" --report report",
            takesHardware: true
        )
    {
        report = Text("--report", "DIR", "Write index.html, junit.xml, messages.ndjson and the traces here.");
        wire = Text(
            "--wire",
            "virtual|serial",
            "In memory on virtual time (the default), or through the system's serial ports in real time."
        );
        seed = Text("--seed", "N", "Decides part tolerances, noise and random faults. Default 0.");
        name = Text("--name", "TEXT", "Only scenarios whose name contains this.");
        radioPair = Text(
            "--radio-pair",
            "A,B",
            "With --wire serial: an existing null-modem pair for the radio, in place of a pty."
        );
        tunerPair = Text("--tuner-pair", "A,B", "The same for the tuner.");
        verbose = Flag("--verbose", "Print each scenario's whole transcript.");
    }

    protected override int Execute()
    {
        using var interrupts = new Interrupts();
        var options = StationOptions() with { Interrupt = interrupts.Token };
        var filter = Value(Tags, TagExpression.Parse, _ => true);
        var scenarios = Suite
            .Load(Value(Paths))
            .Select(scenario =>
                filter(scenario.Tags) && scenario.Name.Contains(Value(name) ?? "", StringComparison.OrdinalIgnoreCase)
            );
        var printer = new ResultPrinter(Has(verbose));
        var results = new List<ScenarioResult>();
        using var writer = Value(report, folder => new ReportWriter(folder, RepeatOptions()));
        foreach (var result in ScenarioRunner.RunAll(scenarios, options, findsBestMatch: writer is not null))
        {
            printer.Print(result);
            writer?.Add(result);
            results.Add(result with { Events = [] });
        }

        writer?.Finish();
        ResultPrinter.PrintSummary(results);
        return results.Exists(result => result.Outcome == Outcome.BadInput) ? ExitCode.BadInput
            : results.Exists(result => result.Outcome == Outcome.Failed) ? ExitCode.Failed
            : ExitCode.Ok;
    }

    private StationOptions StationOptions()
    {
        var pairs = new[] { (Role.Radio, radioPair), (Role.Tuner, tunerPair) }
            .Where(pair => Value(pair.Item2) is not null)
            .ToDictionary(
                pair => pair.Item1,
                pair => Value(pair.Item2, text => OptionValues.Pair(text, ',', "COM10,COM11"))
            );
        var isSerial = Value(wire, text => Names.Find("wire", text, ["virtual", "serial"], kind => kind) == "serial");
        var roles = Roles();
        if ((isSerial || roles.ControllerIsOutside) && OperatingSystem.IsWindows() && pairs.Count == 0)
        {
            // Windows has no ptys, so its com0com pairs stand in.
            pairs = new[] { Role.Radio, Role.Tuner }.Zip(Drivers.Ports.WindowsPorts.Pairs()).ToDictionary();
        }

        return pairs.Count > 0 && !isSerial && !roles.ControllerIsOutside
            ? throw new InputException(
                "--radio-pair and --tuner-pair need --wire serial, or a program as the controller."
            )
            : roles with
            {
                Seed = Value(seed, OptionValues.Seed),
                UsesSerialWire = isSerial,
                Pairs = pairs,
            };
    }

    /// <summary>The options that a single scenario needs to run again as it did. Permission to transmit is never handed on.</summary>
    private List<string> RepeatOptions() =>
        GivenOptions(
            except: [report, Tags, name, verbose, .. Options.Where(option => option.Name == "--allow-transmit")]
        );
}
