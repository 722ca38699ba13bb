using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Failures;
using TunerBench.Stations.Programs;
using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Controllers;

/// <summary>Someone else's program, started once for each tune. Exit code 0 is its claim of success.</summary>
internal sealed class ProgramController(Cast cast, List<string> words, TimeSpan? timeout) : Controller
{
    private const int GlancesForOutput = 20;

    private static readonly TimeSpan Glance = Duration.Ms(10);

    /// <summary>How long a program has, beyond the key-down limit, to start, set up and put things back.</summary>
    public static readonly TimeSpan Allowance = TimeSpan.FromSeconds(10);

    private readonly ProgramOutput output = new(cast.World.Trace, NoteEvent.Program);
    private readonly List<RunningProgram> started = [];
    private ProgramPorts? ports;

    public override bool CanPrint => true;

    /// <summary>What it has left running is watched for a while, and ended with the scenario.</summary>
    public override TimeSpan RunOn => IsGone ? TimeSpan.Zero : TimeSpan.FromSeconds(3);

    public override bool IsGone => !started.Exists(program => program.HasSurvivors);

    public override string? Death
    {
        get
        {
            output.WriteToTrace();
            return output.CrashText is { } text ? $"the program crashed: it printed \"{text}\"" : null;
        }
    }

    public static ControllerFiller Filler(string command, TimeSpan? timeout)
    {
        var words = CommandWords.Split(command);
        Executables.Require(words[0]);
        return new(cast => new ProgramController(cast, words, timeout))
        {
            IsOutside = true,
            UsualTuner = ProgramPorts.TunerFor(command),
        };
    }

    public override void Prepare() => ports ??= new(cast);

    public override void CollectOutput() => output.WriteToTrace();

    public override async Task<TuneReport> TuneAsync(CancellationToken cancellationToken)
    {
        var program = new RunningProgram(CommandWords.Fill(words, ports!.Placeholders), output, ports.Prepare);

        started.Add(program);
        var writesBefore = cast.Wiring.Writes;
        var cutOff = await WatchAsync(program, cancellationToken);
        if (cutOff is not null)
        {
            program.Dispose();
        }

        // Its last bytes and lines are still to be taken in.
        await Task.Delay(Glance * 3, cast.Clock, CancellationToken.None);
        for (var glances = 0; glances < GlancesForOutput && !program.OutputHasEnded; glances++)
        {
            await Task.Delay(Glance, cast.Clock, CancellationToken.None);
        }

        output.WriteToTrace();
        return cutOff ?? ReportOf(program.ExitCode, hasReacted: cast.Wiring.Writes > writesBefore);
    }

    public override void Dispose()
    {
        started.ForEach(program => program.Dispose());
        base.Dispose();
    }

    private TuneReport ReportOf(int exitCode, bool hasReacted)
    {
        if (CrashSigns.InExitCode(exitCode) is { } crash)
        {
            return TuneReport.Of(Mishap.Crashed, $"the program {crash}");
        }

        if (Death is { } death)
        {
            return TuneReport.Of(Mishap.Crashed, death);
        }

        var exited = $"the program exited with code {exitCode}";
        return hasReacted
            ? TuneReport.Claim(exitCode == 0 ? null : exited)
            : TuneReport.Of(
                Mishap.NeverReacted,
                $"{exited} and never reacted: it had sent nothing to the radio or the tuner"
            );
    }

    /// <summary>Returns why the program has to be ended, or null once it has exited.</summary>
    private async Task<TuneReport?> WatchAsync(RunningProgram running, CancellationToken cancellationToken)
    {
        var clock = cast.Clock;
        var limit = timeout ?? (cast.Rules.Limits.KeyDown + Allowance);
        var startedAt = clock.Now;
        var lastReceivingAt = clock.Now;
        while (!running.HasExited)
        {
            await Task.Delay(Glance, clock, CancellationToken.None);
            output.WriteToTrace();
            if (!cast.Rules.Scene.ControllerIsKeying)
            {
                lastReceivingAt = clock.Now;
            }

            if (cancellationToken.IsCancellationRequested)
            {
                return TuneReport.Claim("the tune was cancelled");
            }

            if (clock.Now - lastReceivingAt > cast.Rules.Limits.KeyDown + (Glance * 2))
            {
                return TuneReport.Of(
                    Mishap.TimedOutKeyed,
                    "the program was still keyed when the key-down limit passed, and was ended"
                );
            }

            if (clock.Now - startedAt > limit)
            {
                return TuneReport.Of(Mishap.TimedOut, $"the program timed out after {limit.Text()}, and was ended");
            }
        }

        return null;
    }
}
