using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Wires;

namespace TunerBench.Simulators.Devices.KeyLine;

/// <summary>The START and KEY handshake. What a tuner does between them is its own.</summary>
internal abstract class KeyLineTuner : Tuner
{
    private readonly KeyLineModel model;
    private readonly Alarm keyDue;
    private TimeSpan startedAt;
    private bool interfaceWorks = true;
    private bool isRequested;
    private bool wantsKey;

    protected KeyLineTuner(World world, KeyLineModel model)
        : base(world, model)
    {
        this.model = model;
        keyDue = new(world.Clock, () => Begin(world.Start.Cause));
        interfaceWorks = !world.InterfaceOff.IsAsserted;
        world.Start.Changed += OnStart;
        world.InterfaceOff.Changed += OnInterfacePower;
    }

    protected double CarrierWatts => World.Rf.Offered.Watts;

    protected bool HasCarrier => CarrierWatts >= Figures[model.LeastCarrier];

    protected Frequency Counted => World.Rf.Drive.Frequency;

    /// <summary>Set by <see cref="Match"/> when it has found one.</summary>
    protected bool Matched { get; set; }

    public override void Connect(ModemPins port)
    {
        void FollowPort() =>
            World.Start.Drive(
                port.IsAsserted(Figures.Is(KeyLineModel.StartOnDtr) ? ModemLine.Dtr : ModemLine.Rts)
                    ^ Figures.Is(KeyLineModel.StartInverted),
                Cause.Controller
            );
        void ShowKey() =>
            port.SenseFarEnd(
                Figures.Is(KeyLineModel.KeyOnDsr) ? ModemLine.Dtr : ModemLine.Rts,
                World.Key.IsAsserted ^ Figures.Is(KeyLineModel.KeyInverted)
            );
        port.Driven += (_, _) => FollowPort();
        World.Key.Changed += _ => ShowKey();
        Figures.Changed += ShowKey;
        ShowKey();
    }

    public override void PowerCycle(bool keepsMemory)
    {
        base.PowerCycle(keepsMemory);
        keyDue.Clear();
        isRequested = false;
        DriveKey(false);
    }

    /// <summary>Looks again at whether KEY is stuck.</summary>
    public void RefreshKey() => DriveKey(wantsKey);

    /// <summary>Searches for as long as <see cref="MayGoOn"/> holds, and sets <see cref="Matched"/>.</summary>
    protected abstract IEnumerable<TimeSpan> Match();

    protected abstract bool MayGoOn();

    protected abstract Setting AfterFailure(Setting before);

    protected void Begin(Cause asker)
    {
        if (!Job.IsRunning && interfaceWorks && !Suffers(FaultKind.NeverAcknowledges))
        {
            Asker = asker;
            Job.Start(Cycle(handshakes: true));
        }
    }

    protected IEnumerable<TimeSpan> Cycle(bool handshakes)
    {
        var before = Relays.Commanded;
        (Phase, Matched) = (TunerPhase.Searching, false);
        DriveKey(handshakes);
        var isTooLate = Figures.Is(KeyLineModel.NeedsCarrierFirst) && !HasCarrier;
        var giveUpAt = World.Clock.Now + Figures.Time(model.CarrierWait);
        foreach (var wait in HangWhileFaulty())
        {
            yield return wait;
        }

        while ((isTooLate || !HasCarrier) && World.Clock.Now < giveUpAt)
        {
            yield return Duration.Min(Duration.Ms(5), giveUpAt - World.Clock.Now);
        }

        using (var steps = Match().GetEnumerator())
        {
            while (!isTooLate && MayGoOn() && steps.MoveNext())
            {
                yield return steps.Current;
            }
        }

        if (!Matched)
        {
            Note($"no match, with a carrier of {new Power(CarrierWatts)}");
            Switch(AfterFailure(before));
        }

        Phase = TunerPhase.Idle;
        DriveKey(false);
        if (!Matched && handshakes && Figures.Is(model.GivesFailurePulse))
        {
            yield return Figures.Time(KeyLineModel.PulseGap);
            DriveKey(true);
            yield return Figures.Time(KeyLineModel.PulseLow);
            DriveKey(false);
        }
    }

    private void DriveKey(bool asserted)
    {
        wantsKey = asserted;
        var isStuck = Suffers(FaultKind.KeyStuckLow);
        World.Key.Drive(asserted || isStuck, isStuck ? Cause.Fault : Cause.Tuner);
    }

    private void OnInterfacePower(bool off)
    {
        interfaceWorks = !off && !World.Start.IsAsserted;
        if (!off && !interfaceWorks)
        {
            Note("the interface was powered up with START asserted, and does not work");
        }
    }

    private void OnStart(bool asserted)
    {
        var held = World.Clock.Now - startedAt;
        if (asserted && World.Faults.Strike(FaultKind.KeyScripted, Role.Tuner) is { } script)
        {
            isRequested = false;
            foreach (var (edge, time) in script.Times.Index())
            {
                World.Clock.After(time, () => DriveKey(edge % 2 == 0));
            }
        }
        else if (asserted)
        {
            (startedAt, isRequested) = (World.Clock.Now, interfaceWorks && !Job.IsRunning);
            if (isRequested && !Figures.Is(KeyLineModel.KeysOnRelease))
            {
                keyDue.Set(Figures.Time(model.KeyDelay));
            }
        }
        else if (isRequested && !Job.IsRunning && held <= Figures.Time(KeyLineModel.LongestBypassPulse))
        {
            keyDue.Clear();
            Asker = World.Start.Cause;
            Switch(default);
        }
        else if (isRequested && Figures.Is(KeyLineModel.KeysOnRelease))
        {
            Begin(World.Start.Cause);
        }
    }
}
