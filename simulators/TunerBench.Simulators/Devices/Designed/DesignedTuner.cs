using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Devices.Designed;

internal sealed class DesignedTuner : Tuner, ITunerHardware
{
    private readonly ForeignDevice port;
    private readonly Action<byte[]> obey;

    public DesignedTuner(World world, DesignedModel model)
        : base(world, model)
    {
        var commands = new FrameSplitter(model.NewProtocol(), false, Obey);
        port = new(world, Role.Tuner, model.NewProtocol(), model.Given.Baud, bytes =>
            Array.ForEach(bytes, value => commands.Add(value, null, null))
        );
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
        return (new(reading.Forward * reading.Forward), reading.Swr);
    }

    public TimeSpan Switch(int l, int c, bool capacitorAtRadio)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)l, (uint)Relays.Network.Coils.HighestCode, nameof(l));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)c, (uint)Relays.Network.Capacitors.HighestCode, nameof(c));
        return Switch(new(l, c, capacitorAtRadio ? Circuit.LowPassShuntAtRadio : Circuit.LowPassShuntAtAntenna));
    }

    public void Send(ReadOnlySpan<byte> bytes) => port.FromDevice(bytes);

    private void Obey(Frame command)
    {
        Asker = port.Sender;
        obey(command.Bytes);
    }
}
