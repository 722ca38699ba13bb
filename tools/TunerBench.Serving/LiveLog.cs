using System.Collections.Concurrent;
using TunerBench.Drivers.Ports;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Reading;
using TunerBench.Stations.Rules;
using TunerBench.Steps.Stations;

namespace TunerBench.Serving;

/// <summary>Tells the terminal and a trace file what a live station does, on threads of their own so that neither can delay a byte.</summary>
internal sealed class LiveLog : IDisposable
{
    private const int MostWaiting = 200_000;

    private readonly List<(BlockingCollection<TraceEvent> Queue, Thread Thread)> sinks = [];
    private readonly ILiveOutput output;

    public LiveLog(Station station, string? tracePath, bool verbose, ILiveOutput output)
    {
        this.output = output;
        station.World.Rf.OnUnknownLoad = error =>
            station.World.Trace.Add(
                new NoteEvent("antenna", $"{error.Message} Until then it counts as an open circuit.")
            );
        var traffic = new TrafficReader(station.ProtocolOf, frame =>
            output.Traffic(Transcript.Stamped(frame.Start, Transcript.Words(frame)))
        );
        Listen(
            station,
            happened => verbose || IsWarning(happened),
            (happened, _) =>
            {
                if (happened is BytesEvent run)
                {
                    traffic.Add(run);
                }
                else if (IsWarning(happened))
                {
                    output.Warning(Transcript.Words(happened)!);
                }
                else if (Transcript.Words(happened) is { } words && happened is not (RfEvent or RelayEvent))
                {
                    output.Event(Transcript.Stamped(happened.At, words));
                }
            }
        );
        if (tracePath is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(tracePath))!);
            if (new FileInfo(tracePath) is { Exists: true, Length: > 0 })
            {
                // After a crash and a restart, the old trace is the one that is wanted.
                File.Move(tracePath, tracePath + ".previous", overwrite: true);
            }

            var file = station.Wiring.Own(new StreamWriter(tracePath) { NewLine = "\n" });
            file.WriteLine(TraceFile.Line(station.Header));
            file.Flush();
            Listen(
                station,
                _ => true,
                (happened, isLast) =>
                {
                    file.WriteLine(TraceFile.Line(happened));
                    if (isLast)
                    {
                        file.Flush();
                    }
                }
            );
        }
    }

    public void Dispose()
    {
        foreach (var (queue, thread) in sinks)
        {
            queue.CompleteAdding();
            thread.Join(TimeSpan.FromSeconds(2));
        }
    }

    private static bool IsWarning(TraceEvent happened) =>
        happened is RuleEvent { Verdict: Rule.Broken } or NoteEvent { From: "antenna" };

    private void Listen(Station station, Func<TraceEvent, bool> wants, Action<TraceEvent, bool> write)
    {
        var queue = new BlockingCollection<TraceEvent>(MostWaiting);
        var dropped = 0;
        station.World.Trace.Recorded += happened =>
        {
            if (wants(happened) && !queue.IsAddingCompleted)
            {
                dropped =
                    dropped > 0
                    && queue.TryAdd(
                        new NoteEvent("bench", $"{dropped} events were not logged: the output is too slow")
                        {
                            At = happened.At,
                        }
                    )
                        ? 0
                        : dropped;
                dropped += queue.TryAdd(happened) ? 0 : 1;
            }
        };
        sinks.Add(
            (
                queue,
                new(() =>
                {
                    try
                    {
                        foreach (var happened in queue.GetConsumingEnumerable())
                        {
                            write(happened, queue.Count == 0);
                        }
                    }
                    catch (Exception error)
                    {
                        Callbacks.Shielded(() => output.Warning($"logging has stopped: {error.Message}"));
                    }
                })
                {
                    IsBackground = true,
                }
            )
        );
        sinks[^1].Thread.Start();
    }
}
