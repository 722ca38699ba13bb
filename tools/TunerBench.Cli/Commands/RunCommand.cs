using System.CommandLine;
using TunerBench.Cli.Running;

namespace TunerBench.Cli.Commands;

internal sealed class RunCommand : BenchCommand
{
    private readonly Argument<string[]> paths;
    private readonly Option<string> wire, seed, tags, name, radioPair, tunerPair, controller;
    private readonly Option<bool> ideal, verbose;

    public RunCommand()
        : base("run", "Run feature files, or the built-in suite.", "features/ --tags \"not @slow\" --report report")
    {
        paths = Positional<string[]>("PATH", "Feature files or folders. FILE:LINE runs the one scenario there.", ArgumentArity.ZeroOrMore);
        wire = Text("--wire", "virtual|serial", "In memory on virtual time (the default), or through the system's serial ports in real time.");
        seed = Text("--seed", "N", "Decides part tolerances, noise and random faults. Default 0.");
        tags = Text("--tags", "EXPR", "Only scenarios whose tags fit, such as \"@tune and not @slow\".");
        name = Text("--name", "TEXT", "Only scenarios whose name contains this.");
        controller = Text("--controller", "C", "What runs the tune: drivers (the default) or bridge-2011.");
        ideal = Flag("--ideal", "Lossless parts at their nominal values, and no detector noise.");
        radioPair = Text("--radio-pair", "A,B", "With --wire serial: an existing null-modem pair for the radio, in place of a pty.");
        tunerPair = Text("--tuner-pair", "A,B", "The same for the tuner.");
        verbose = Flag("--verbose", "Print each scenario's whole transcript.");
    }

    protected override int Execute()
    {
        using var interrupts = new Interrupts();
        var options = StationOptions() with { Interrupt = interrupts.Token };
        var filter = Value(tags, TagExpression.Parse, _ => true);
        var scenarios = Suite.Load(Value(paths)).Select(scenario => filter(scenario.Tags) && scenario.Name.Contains(Value(name) ?? "", StringComparison.OrdinalIgnoreCase));
        var printer = new ResultPrinter(Has(verbose));
        var results = new List<ScenarioResult>();
        foreach (var result in ScenarioRunner.RunAll(scenarios, options))
        {
            printer.Print(result);
            results.Add(result with { Events = [] });
        }

        ResultPrinter.PrintSummary(results);
        return results.Exists(result => result.Outcome == Outcome.BadInput) ? ExitCode.BadInput
            : results.Exists(result => result.Outcome == Outcome.Failed) ? ExitCode.Failed
            : ExitCode.Ok;
    }

    private StationOptions StationOptions()
    {
        var pairs = new[] { (Role.Radio, radioPair), (Role.Tuner, tunerPair) }.Where(pair => Value(pair.Item2) is not null)
            .ToDictionary(pair => pair.Item1, pair => Value(pair.Item2, text => OptionValues.Pair(text, ',', "COM10,COM11")));
        var isSerial = Value(wire, text => Names.Find("wire", text, ["virtual", "serial"], kind => kind) == "serial");
        if (isSerial && OperatingSystem.IsWindows() && pairs.Count == 0)
        {
            // Windows has no ptys, so its com0com pairs stand in.
            pairs = new[] { Role.Radio, Role.Tuner }.Zip(Drivers.Ports.WindowsPorts.Pairs()).ToDictionary();
        }

        return pairs.Count > 0 && !isSerial
            ? throw new InputException("--radio-pair and --tuner-pair need --wire serial.")
            : new() { Seed = Value(seed, OptionValues.Seed), IsIdeal = Has(ideal), UsesSerialWire = isSerial, Pairs = pairs, Controller = Value(controller, Steps.Controllers.ControllerKinds.BuiltIn) };
    }
}
