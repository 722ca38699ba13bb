using TunerBench.Simulators.Protocols;

namespace TunerBench.Simulators.Devices.Mat;

internal sealed class MatProtocol : Protocol
{
    public override int Measure(ReadOnlySpan<byte> bytes, bool fromDevice)
    {
        if (fromDevice)
        {
            return 1;
        }

        var isRequest = bytes is [MatModel.Flag, _, _, not MatModel.Flag];
        return isRequest ? MatModel.RequestLength : NoiseLength(bytes, MatModel.Flag);
    }

    public override TimeSpan LongestGap => Duration.Ms(MatModel.ByteGap.Value);

    public override bool CouldOpenCommand(byte first) => first == MatModel.Flag;

    public override byte[] KeyOf(byte[] command) => command is [MatModel.Flag, .. var rest] ? rest : command;

    public override Frame Explain(byte[] bytes, bool fromDevice) =>
        bytes switch
        {
            [MatModel.Acknowledged] when fromDevice => new(bytes, FrameKind.Reply, "acknowledged")
            {
                PromisesMore = true,
            },
            [MatModel.Complete] when fromDevice => new(bytes, FrameKind.Reply, "complete"),
            [MatModel.Flag, var command, var megahertz, var hundredths] => new(
                bytes,
                FrameKind.Command,
                $"{Verb(command)} at {megahertz}.{hundredths:00} MHz"
            ),
            _ => Noise(bytes),
        };

    private static string Verb(byte command) =>
        command switch
        {
            MatModel.Bypass => "bypass",
            MatModel.Online => "online (recall the match)",
            MatModel.Tune => "tune",
            _ => $"unknown command {command:X2}",
        };
}
