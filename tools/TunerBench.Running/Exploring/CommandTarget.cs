using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Running.Exploring;

/// <summary>A kind of command that faults can be aimed at, with the first such exchange as a sample.</summary>
internal sealed record CommandTarget(byte[] Prefix, int Times, byte[] Command, byte[] Reply)
{
    /// <summary>
    /// Each kind of command is one target, so that the single unkey is not lost among a hundred polls.
    /// </summary>
    public static List<CommandTarget> In(List<Frame> frames, Protocol protocol) =>
        [
            .. from place in frames.Index()
            where place.Item is { Kind: FrameKind.Command, From: "controller" }
            group place.Index by Hex.Format(PrefixOf(place.Item, protocol)) into same
            let command = frames[same.First()]
            let reply = frames.ElementAtOrDefault(same.First() + 1) ?? command
            select new CommandTarget(Hex.Parse(same.Key), same.Count(), command.Bytes, reply.Bytes),
        ];

    public static byte[] PrefixOf(Frame command, Protocol protocol) =>
        [.. protocol.KeyOf(command.Bytes).Take(command.Wire == Role.Radio ? 3 : 1)];
}
