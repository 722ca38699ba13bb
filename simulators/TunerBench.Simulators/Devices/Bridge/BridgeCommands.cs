namespace TunerBench.Simulators.Devices.Bridge;

/// <summary>The bodies of the CI-V frames that the published bridge sends to its IC-7700.</summary>
internal static class BridgeCommands
{
    public const byte Split = 0x0F;

    public static readonly byte[] ReadSplit = [Split];
    public static readonly byte[] SplitOff = [Split, 0x00];
    public static readonly byte[] SplitOn = [Split, 0x01];
    public static readonly byte[] SwapVfos = [0x07, 0xB0];
    public static readonly byte[] InternalTunerOff = [0x1C, 0x01, 0x00];
    public static readonly byte[] TunerAutoStartOff = [0x1A, 0x05, 0x00, 0x71, 0x00];
    public static readonly byte[] SelectAntenna4 = [0x12, 0x03];
    public static readonly byte[] SelectAm = [0x06, 0x02];
    public static readonly byte[] SelectCw = [0x06, 0x03];
    public static readonly byte[] PowerLevel90 = [0x14, 0x0A, 0x00, 0x90];
    public static readonly byte[] PowerLevel65 = [0x14, 0x0A, 0x00, 0x65];
    public static readonly byte[] Transmit = [0x1C, 0x00, 0x01];
    public static readonly byte[] Receive = [0x1C, 0x00, 0x00];
}
