using TunerBench.Simulators.Tracing;

namespace TunerBench.Logs.Formats;

/// <summary>Our own traces, from run, serve and record.</summary>
internal sealed class TraceFormat : ILogFormat
{
    private TraceHeader header = new(null, null);

    public string Name => "TunerBench trace";

    public bool Read(string line, Action<Chunk> found)
    {
        if (!line.StartsWith("{\"", StringComparison.Ordinal))
        {
            return false;
        }

        header = TraceFile.ReadHeader(line) ?? header;
        switch (MayHoldTraffic(line) ? TraceFile.ReadEvent(line) : null)
        {
            case BytesEvent run:
                found(ChunkOf(run));
                break;
            case LineEvent { Line: "START" or "KEY" } edge:
                found(new([], edge.Line == "KEY", edge.At) { Edge = edge.Asserted, Model = header.Tuner });
                break;
        }

        return true;
    }

    /// <summary>Spares parsing the other events.</summary>
    private static bool MayHoldTraffic(string line) =>
        line.Contains("\"bytes\"", StringComparison.Ordinal) || line.Contains("\"line\"", StringComparison.Ordinal);

    private Chunk ChunkOf(BytesEvent run)
    {
        // The controller hears a third party as it hears the device.
        var isIncoming = run.IsFromDevice || run.From is "logger" or "another station" or "tuner's remote";
        return new(run.Bytes, isIncoming, run.Start)
        {
            End = run.At,
            Model = run.Wire == Role.Radio ? header.Radio : header.Tuner,
        };
    }
}
