using System.Diagnostics;
using System.Text.RegularExpressions;
using TunerBench.Drivers.Ports;
using TunerBench.Drivers.Tuning;
using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Unix;
using TunerBench.Stations.Ports;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Controllers;

/// <summary>Someone else's program, started once for each tune. Exit code 0 is its claim of success; the rules judge the rest.</summary>
internal sealed class ProgramController(Station station, List<string> words, TimeSpan? timeout) : IController
{
    private const int MostLines = 2000;
    private const int LongestLine = 1000;

    private static readonly TimeSpan Glance = Duration.Ms(10);

    /// <summary>How long a program has, beyond the key-down limit, to start, set up and put things back.</summary>
    private static readonly TimeSpan Allowance = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, string> values = [];
    private readonly System.Collections.Concurrent.ConcurrentQueue<string> printed = new();
    private Process? process;
    private int lines;

    public void Prepare()
    {
        if (values.Count == 0)
        {
            var ports = new ServedPorts(station, null);
            string Offer(Role role, string? where) =>
                station.Options.Pairs.TryGetValue(role, out var pair) && ports.Offer(role, pair.Far) is not null
                    ? pair.Near
                    : ports.Offer(role, where);
            values["radio"] = Offer(Role.Radio, null);
            values["tuner"] = Offer(Role.Tuner, station.TunerKind.Model.Baud is null ? "rfc2217://:0" : null);
            (values["radio-model"], values["tuner-model"], values["address"]) = (
                station.RadioKind.Model.Name,
                station.TunerKind.Model.Name,
                $"{station.RadioAddress:X2}"
            );
        }
    }

    public async Task<TuneResult> TuneAsync(CancellationToken cancellationToken)
    {
        List<string> command =
        [
            .. words
                .Skip(1)
                .Select(word =>
                    Regex.Replace(word, @"\{([a-z-]+)\}", name =>
                        values.GetValueOrDefault(name.Groups[1].Value, name.Value)
                    )
                )
                .Prepend(Executables.Require(words[0])),
        ];
        // In a session of its own, even children that it has let go of can be ended with it.
        command.InsertRange(0, Executables.Find("setsid") is { } setsid ? [setsid] : []);
        var running = process = Process.Start(
            new ProcessStartInfo(command[0], command.Skip(1))
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        running.StandardInput.Close();
        Thread[] readers = [Keep(running.StandardOutput), Keep(running.StandardError)];
        var (clock, limit) = (station.Clock, timeout ?? (station.Rules.KeyDownLimit + Allowance));
        var (startedAt, keyedAt) = (clock.Now, clock.Now);
        string? cutOff = null;
        while (!running.HasExited && cutOff is null)
        {
            await Task.Delay(Glance, clock, CancellationToken.None);
            TracePrinted();
            keyedAt = station.World.Ptt.IsAsserted ? keyedAt : clock.Now;
            cutOff =
                cancellationToken.IsCancellationRequested ? "the tune was cancelled"
                : clock.Now - keyedAt > station.Rules.KeyDownLimit + (Glance * 2)
                    ? "the program was still keyed when the key-down limit passed, and was ended"
                : clock.Now - startedAt > limit ? $"the program timed out after {limit.Text()}, and was ended"
                : null;
        }

        var error = cutOff ?? (running.ExitCode == 0 ? null : $"the program exited with code {running.ExitCode}");
        Dispose();
        Array.ForEach(readers, reader => reader.Join(TimeSpan.FromSeconds(5)));
        TracePrinted();
        // Its last bytes are still to be taken in.
        await Task.Delay(Glance * 3, clock, CancellationToken.None);
        return new() { Error = error, ConfirmedReceiving = true };
    }

    public void Dispose()
    {
        if (process is { } ending)
        {
            process = null;
            ending.Kill(entireProcessTree: true);
            Libc.KillGroup(ending.Id);
            ending.WaitForExit();
        }
    }

    /// <summary>Its output goes into the trace, and so into the report.</summary>
    private void TracePrinted()
    {
        while (printed.TryDequeue(out var text))
        {
            station.World.Trace.Add(new NoteEvent("program", text));
        }
    }

    private Thread Keep(StreamReader output)
    {
        var reader = new Thread(() =>
            Callbacks.Shielded(() =>
            {
                using var owned = output;
                var line = new System.Text.StringBuilder();
                for (var next = 0; next >= 0; )
                {
                    next = output.Read();
                    line.Append((char)next, next is -1 or '\n' or '\r' || line.Length >= LongestLine ? 0 : 1);
                    if (next is -1 or '\n' && line.Length > 0)
                    {
                        var (text, number) = (line.ToString(), Interlocked.Increment(ref lines));
                        line.Clear();
                        if (number <= MostLines + 1)
                        {
                            printed.Enqueue(number <= MostLines ? text : $"(only {MostLines} lines are kept)");
                        }
                    }
                }
            })
        )
        {
            IsBackground = true,
        };
        reader.Start();
        return reader;
    }
}
