using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Devices.Relay12;

/// <summary>relay12's serial protocol.</summary>
internal sealed class Relay12Tuner : Relay12Board
{
    private const int MostCounts = 10 * 1023;

    private static readonly byte[] Yes = [0xFE, 0xFE, 0xFB];
    private static readonly byte[] No = [0xFE, 0xFE, 0xFD];

    private readonly CommandPort port;
    private readonly List<byte> request = [];
    private TimeSpan lastByteEnded;

    public Relay12Tuner(World world, Relay12Model model)
        : base(world, model)
    {
        port = new(world, Role.Tuner, (int)model.Baud.Value, Receive);
        Figures.Changed += () => port.Tap.Baud = (int)Figures[model.Baud];
    }

    public override void PowerCycle(bool keepsMemory)
    {
        base.PowerCycle(keepsMemory);
        request.Clear();
        port.Outbox.Clear();
    }

    private void Receive(byte value)
    {
        if (
            request.Count > 0
            && World.Clock.Now - lastByteEnded - port.Tap.ByteTime >= Figures.Time(Relay12Model.FrameTimeout)
        )
        {
            Note($"dropped the partial request {Hex.Format([.. request])}");
            request.Clear();
        }

        lastByteEnded = World.Clock.Now;
        if (value == Relay12Protocol.Token || request.Count > 0)
        {
            request.Add(value);
        }

        if (request.Count == Relay12Protocol.RequestLength)
        {
            byte[] whole = [.. request];
            request.Clear();
            Handle(whole);
        }
    }

    private void Handle(byte[] whole)
    {
        var modes = (Relay12Modes)whole[1] & Relay12Modes.All;
        var changes = (modes & ~(Relay12Modes.ReadAdc | Relay12Modes.Ping)) != 0;
        // With no search of its own to hang in, it hangs as soon as one is made with it.
        if (
            port.Admit(whole, whole.AsSpan(1), changes) is not { } faults
            || Suffers(FaultKind.NeverAcknowledges)
            || (World.Ptt.IsAsserted && Suffers(FaultKind.NeverFinishes))
        )
        {
            return;
        }

        Asker = port.Sender;
        FlagOddMode(whole);
        var reply = new List<byte>();
        for (var mode = Relay12Modes.TuneOff; mode <= Relay12Modes.Ping; mode = (Relay12Modes)((int)mode << 1))
        {
            if (modes.HasFlag(mode))
            {
                var skipped = faults[FaultKind.CommandNotApplied] is not null && mode != Relay12Modes.ReadAdc;
                reply.AddRange(
                    faults[FaultKind.CommandRefused] is not null ? No
                    : skipped ? Yes
                    : Act(mode, RelayBytes.From(whole.AsSpan(3)))
                );
            }
        }

        port.Reply(
            [.. faults[FaultKind.ReplyWrongShape] is null ? reply : reply.SkipLast(2)],
            Figures.Time(Relay12Model.Turnaround),
            faults
        );
    }

    private byte[] Act(Relay12Modes mode, RelayBytes relays)
    {
        switch (mode)
        {
            case Relay12Modes.TuneOff or Relay12Modes.TuneOn:
                TuneFlag = mode == Relay12Modes.TuneOn;
                return Yes;
            case Relay12Modes.ReadAdc:
                return [.. Yes, .. Volts().SelectMany(Word)];
            case Relay12Modes.LoadRelays when relays.IsConsistent(Figures[Relay12Model.HighLFrom]):
                Load(
                    relays,
                    port.Tap.Wire.IsPaced
                        ? Figures.Time(Relay12Model.Turnaround) + (port.Tap.ByteTime * Yes.Length)
                        : TimeSpan.Zero
                );
                return Yes;
            case Relay12Modes.LoadRelays:
                return No;
            default:
                return Yes;
        }
    }

    private static byte[] Word(double volts)
    {
        var counts = (int)Math.Min(MostCounts, Math.Round(volts * 10_000 / Relay12Model.CountVolts.Value));
        return [(byte)(counts >> 8), (byte)counts];
    }
}
