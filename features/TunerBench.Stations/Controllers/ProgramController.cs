using TunerBench.Drivers.Tuning;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Ports;
using TunerBench.Stations.Programs;
using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Controllers;

/// <summary>Someone else's program, started once for each tune. Exit code 0 is its claim of success.</summary>
internal sealed class ProgramController(Cast cast, List<string> words, TimeSpan? timeout) : Controller
{
    private static readonly TimeSpan Glance = Duration.Ms(10);

    /// <summary>How long a program has, beyond the key-down limit, to start, set up and put things back.</summary>
    private static readonly TimeSpan Allowance = TimeSpan.FromSeconds(10);

    private readonly ProgramOutput output = new(cast.World.Trace);
    private Dictionary<string, string>? placeholders;
    private RunningProgram? program;

    public static ControllerFiller Filler(string command, TimeSpan? timeout)
    {
        var words = CommandWords.Split(command);
        Executables.Require(words[0]);
        return new(cast => new ProgramController(cast, words, timeout)) { IsOutside = true };
    }

    public override void Prepare() => placeholders ??= OfferPorts();

    public override async Task<TuneResult> TuneAsync(CancellationToken cancellationToken)
    {
        program = new(CommandWords.Fill(words, placeholders!), output);
        var cutOff = await WatchAsync(program, cancellationToken);
        var error = cutOff ?? (program.ExitCode == 0 ? null : $"the program exited with code {program.ExitCode}");
        program.Dispose();
        output.WriteToTrace();

        // Its last bytes are still to be taken in.
        await Task.Delay(Glance * 3, cast.Clock, CancellationToken.None);
        return new() { Error = error, ConfirmedReceiving = true };
    }

    public override void Dispose()
    {
        program?.Dispose();
        base.Dispose();
    }

    /// <summary>Returns why the program has to be ended, or null once it has exited.</summary>
    private async Task<string?> WatchAsync(RunningProgram running, CancellationToken cancellationToken)
    {
        var clock = cast.Clock;
        var limit = timeout ?? (cast.Rules.Limits.KeyDown + Allowance);
        var startedAt = clock.Now;
        var lastReceivingAt = clock.Now;
        while (!running.HasExited)
        {
            await Task.Delay(Glance, clock, CancellationToken.None);
            output.WriteToTrace();
            if (!cast.World.Ptt.IsAsserted)
            {
                lastReceivingAt = clock.Now;
            }

            if (cancellationToken.IsCancellationRequested)
            {
                return "the tune was cancelled";
            }

            if (clock.Now - lastReceivingAt > cast.Rules.Limits.KeyDown + (Glance * 2))
            {
                return "the program was still keyed when the key-down limit passed, and was ended";
            }

            if (clock.Now - startedAt > limit)
            {
                return $"the program timed out after {limit.Text()}, and was ended";
            }
        }

        return null;
    }

    private Dictionary<string, string> OfferPorts()
    {
        var ports = cast.Wiring.Own(new ServedPorts(cast.Wiring, folder: null));
        var needsModemLines = cast.Tuner.Model.Baud is null;
        return new()
        {
            ["radio"] = Offer(ports, Role.Radio, where: null),
            ["tuner"] = Offer(ports, Role.Tuner, needsModemLines ? "rfc2217://:0" : null),
            ["radio-model"] = cast.Radio.Model.Name,
            ["tuner-model"] = cast.Tuner.Model.Name,
            ["address"] = $"{cast.Radio.Address:X2}",
        };
    }

    private string Offer(ServedPorts ports, Role role, string? where)
    {
        if (cast.Wiring.Options.Pairs.TryGetValue(role, out var pair))
        {
            ports.Offer(role, pair.Far);
            return pair.Near;
        }

        return ports.Offer(role, where);
    }
}
