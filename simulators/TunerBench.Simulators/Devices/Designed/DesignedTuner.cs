using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Devices.Designed;

internal sealed class DesignedTuner : Tuner, ITunerHardware
{
    private readonly FrameSplitter commands;
    private readonly ForeignDevice port;
    private readonly Action<byte[]> obey;

    public DesignedTuner(World world, DesignedModel model)
        : base(world, model)
    {
        commands = new(model.NewProtocol(), fromDevice: false, Obey);
        port = new(world, Role.Tuner, model.NewProtocol(), model.Given.Baud, Receive);
        obey = model.Given.SwitchOn(this);
    }

    public override bool HasOurLogic => false;

    public Scheduler Clock => World.Clock;

    public bool IsSearching
    {
        get => Phase == TunerPhase.Searching;
        set => Phase = value ? TunerPhase.Searching : TunerPhase.Idle;
    }

    public (Power Forward, Swr Swr) ReadDetector()
    {
        var reading = Detector.Read();
        var watts = reading.Forward * reading.Forward;
        return (new Power(watts), reading.Swr);
    }

    public TimeSpan Switch(int l, int c, bool capacitorAtRadio)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)l, (uint)Relays.Network.Coils.HighestCode, nameof(l));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)c, (uint)Relays.Network.Capacitors.HighestCode, nameof(c));
        var circuit = capacitorAtRadio ? Circuit.LowPassShuntAtRadio : Circuit.LowPassShuntAtAntenna;
        return Switch(new Setting(l, c, circuit));
    }

    public void Send(ReadOnlySpan<byte> bytes) => port.FromDevice(bytes);

    private void Receive(byte[] bytes)
    {
        foreach (var value in bytes)
        {
            commands.Add(value, start: null, end: null);
        }
    }

    private void Obey(Frame command)
    {
        Asker = port.Sender;
        obey(command.Bytes);
    }
}
