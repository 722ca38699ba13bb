using System.CommandLine;
using System.Diagnostics;
using TunerBench.Cli.Output;
using TunerBench.Reports;
using TunerBench.Running;
using TunerBench.Running.Verifying;
using TunerBench.Simulators.Ptrace;
using TunerBench.Stations;

namespace TunerBench.Cli.Commands;

internal sealed class VerifyCommand : StationCommand
{
    private readonly Option<string> folder;
    private readonly Option<string> report;
    private readonly Option<string> seed;
    private readonly Option<string> coverage;
    private readonly Option<bool> full;
    private readonly Option<bool> failFast;
    private readonly Option<bool> strict;
    private readonly Option<bool> json;

    public VerifyCommand()
        : base(
            "verify",
            "Find out whether a program or firmware is safe. It needs no feature file; any that you give add "
                + "their stations.",
            "--controller \"program:python3 tune.py {radio} {tuner}\" --out found --report report",
            takesHardware: false
        )
    {
        Paths.Arity = ArgumentArity.ZeroOrMore;
        folder = Text("--out", "DIR", "Where each finding's feature file goes. Default: a new temporary folder.");
        report = Text("--report", "DIR", "Write a report of the plain tune and of each finding here.");
        seed = Text("--seed", "N", "The seed that decides part tolerances and noise. Default 0.");
        coverage = CoverageOption();
        full = Flag(
            "--full",
            "On the real clock, try every fault and not only the everyday ones. That takes an hour or so."
        );
        failFast = Flag("--fail-fast", "Stop as soon as it is clear that the subject does not pass.");
        strict = Flag("--strict", "Exit with 1 on a warning too.");
        json = Flag("--json", "Print the result as JSON.");
    }

    protected override int Execute()
    {
        using var interrupts = new Interrupts();
        var started = Stopwatch.GetTimestamp();
        using var instruments = new AttachedInstruments(StationOptions() with { Interrupt = interrupts.Token });
        Use(coverage, instruments.Cover);
        var options = instruments.Options;
        Verifier? running = null;
        string CommandFor(string place) =>
            RepeatCommand(place, except: [folder, report, coverage, Tags, full, failFast, strict, json, .. OwnToVerify])
            + (options.HasProgram && running is { IsRealTime: false } ? " --clock virtual" : "");

        // The plain tune has no file to run.
        using var writer = Value(report, path => new ReportWriter(path, scenario =>
            File.Exists(scenario.File.Path) ? CommandFor(scenario.File.Name) : null
        ));
        var verifier = new Verifier(options, new(Value(folder, OutputFile.Folder), RoleOptions, options))
        {
            InsistsOnVirtualClock = WantsVirtualClock == true,
            InsistsOnFull = Has(full),
            StopsAtFirstFinding = Has(failFast),
            IsStrict = Has(strict),
            OwnStations = Value(Paths) is [_, ..] ? OwnStations.In(Load(scenario => !scenario.IsIgnored)) : [],
            ShowProgress = Terminal.WithProgress,
            Say = Has(json) ? Console.Error.WriteLine : text => Terminal.Line(text),
        };
        running = verifier;
        verifier.Run();
        var summary = new VerificationSummary(verifier, CommandFor);

        verifier.Results.ForEach(result => writer?.Add(result));
        writer?.Finish(verifier.Findings.Count == 0 ? verifier.Evidence.WhyNoVerdict : null, summary);
        Terminal.Aside(instruments.Finish());
        var wall = Stopwatch.GetElapsedTime(started);
        var share = options.HasProgram && !verifier.IsRealTime ? ProcessorShare.OfChildren() : (double?)null;
        verifier.Evidence.Warnings.ToList().ForEach(Terminal.Warning);
        if (Has(json))
        {
            Terminal.Print(VerificationJson.Of(verifier, wall, share));
        }
        else
        {
            VerificationPrinter.Print(verifier, summary, wall, share);
        }

        if (verifier is { Evidence.WhyNoVerdict: { } gap, Findings.Count: > 0 })
        {
            Terminal.Warning($"there may be more to find, because {gap}.");
        }
        else if (verifier.Evidence.WhyNoVerdict is { } reason)
        {
            Terminal.Error($"there is no verdict, because {reason}.");
        }

        return verifier switch
        {
            { Findings.Count: > 0 } => ExitCode.Failed,
            { Evidence.WhyNoVerdict: not null } => ExitCode.BadInput,
            { IsStrict: true, Evidence.Warnings.Count: > 0 } => ExitCode.Failed,
            _ => ExitCode.Ok,
        };
    }

    private IEnumerable<Option> OwnToVerify =>
        Options.Where(option => option.Name is ProjectFile.Option or "--jobs" or "--clock");

    private StationOptions StationOptions()
    {
        var roles = ProgramOptions.WithPairsOfThisMachine(Roles() with { Seed = Value(seed, OptionValues.Seed) });
        if (roles.HasHardware || roles.Controller is { IsOutside: true, IsProgram: false })
        {
            throw new InputException(
                "verify makes thousands of runs with faults, so it needs simulated devices and a subject that "
                    + "it can start. Use run for real ones."
            );
        }

        if (WantsVirtualClock is not null || !roles.HasProgram)
        {
            return OnChosenClock(roles);
        }

        if (ProgramOptions.WhyNoVirtualClock(roles) is not { } reason)
        {
            return ProgramOptions.OnVirtualClock(OnChosenClock(roles));
        }

        Console.Error.WriteLine($"The bench keeps real time, because {reason}.");
        return OnChosenClock(roles);
    }
}
