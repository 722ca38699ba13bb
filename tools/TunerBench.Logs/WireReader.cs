using TunerBench.Logs.Formats;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Logs;

/// <summary>Frames one device's traffic. Each frame is reported with the side that the log put it on, if it said.</summary>
internal sealed class WireReader
{
    private readonly Protocol protocol;
    private readonly FrameSplitter[] sides;
    private readonly TimeSpan byteTime;
    private bool isSideKnown;
    private byte? usualOpening;

    public WireReader(DeviceModel model, Action<Frame, bool?> found)
    {
        (Model, protocol) = (model, model.NewProtocol());
        byteTime = TimeSpan.FromSeconds(10 / ((model as TunerModel)?.Baud?.Value ?? 19200));
        FrameSplitter Side(bool fromDevice) => new(protocol, fromDevice, frame =>
            {
                (usualOpening, AwaitsReply) =
                    frame.Kind == FrameKind.Command ? (frame.Bytes[0], true) : (usualOpening, AwaitsReply);
                found(
                    frame with
                    {
                        Wire = model is TunerModel ? Role.Tuner : Role.Radio,
                    },
                    isSideKnown ? fromDevice : null
                );
            });
        sides = [Side(false), Side(true)];
    }

    public DeviceModel Model { get; }

    /// <summary>Whether it has ever been asked anything.</summary>
    public bool AwaitsReply { get; private set; }

    /// <summary>Whether the chunk plainly goes on with this conversation, which spares trying the other protocols on it.</summary>
    public bool Expects(Chunk chunk) =>
        chunk.Bytes.Length == 0
        || chunk.IsStampedAtStart
        || chunk.MayBeSwapped
        || (chunk.Bytes[0] == usualOpening && chunk.Bytes.Length > 3)
        || Array.Exists(sides, side => side.IsInsideFrame);

    public void Add(Chunk chunk)
    {
        isSideKnown = chunk.FromDevice is not null;
        if (chunk.FromDevice == false && !sides[0].IsInsideFrame && !chunk.MayBeSwapped)
        {
            // Whatever the device had not finished by the next command, it never will.
            sides[1].Flush();
        }

        for (var i = 0; i < chunk.Bytes.Length; i++)
        {
            var fromDevice = chunk.FromDevice
                ?? (!sides[0].IsInsideFrame && (sides[1].IsInsideFrame || !protocol.CouldOpenCommand(chunk.Bytes[i])));
            TimeSpan? At(int edge) =>
                chunk.IsStampedAtStart
                    ? chunk.Time + (byteTime * edge)
                    : chunk.Time + (((chunk.End - chunk.Time) ?? TimeSpan.Zero) * edge / chunk.Bytes.Length);
            sides[fromDevice ? 1 : 0].Add(chunk.Bytes[i], At(i), At(i + 1));
        }
    }

    public void Flush() => Array.ForEach(sides, side => side.Flush());
}
