using System.Numerics;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Devices.Icom;

/// <summary>An Icom transceiver's behaviour: its settings, its transmitter and its meters. <see cref="CivPort"/> is its voice.</summary>
internal sealed class Radio
{
    private readonly World world;
    private readonly Alarm splitTakesEffect;
    private readonly Alarm internalTune;
    private readonly Alarm boot;
    private bool transmitsSplit;
    private Complex internalMatch;

    public Radio(World world, RadioModel model)
    {
        (this.world, Model, Figures, Address) = (world, model, new(model), model.Address);
        var vfo = new Vfo(new(14_074_000), Mode.Usb);
        State = new(vfo, vfo, BIsSelected: false, Split: false, PowerLevel: 255, Antenna: 0, InternalTuner: false);
        splitTakesEffect = new(world.Clock, () => Preset(State));
        internalTune = new(world.Clock, EndInternalTune);
        boot = new(world.Clock, () => SetOn(true));
        Port = new(world, this);
        Figures.Changed += DriveRf;
        DriveRf();
    }

    public RadioModel Model { get; }

    public Figures Figures { get; }

    public CivPort Port { get; }

    public byte Address { get; set; }

    public RadioState State { get; private set; }

    /// <summary>Settings that are only kept and given back, by the command that names them.</summary>
    public Dictionary<string, byte[]> Stored { get; } = [];

    public bool IsOn { get; private set; } = true;

    public bool IsKeyed => world.Ptt.IsAsserted;

    /// <summary>A hardware PTT input, such as RTS, which no CI-V command can overrule.</summary>
    public bool SendInput
    {
        get;
        set
        {
            field = value;
            Key(value);
        }
    }

    public bool IsTuningInternally => internalTune.IsSet;

    public bool Transceive { get; set; } = true;

    public bool Echo
    {
        get => world.WireOf(Role.Radio).Echoes;
        set => world.WireOf(Role.Radio).Echoes = value;
    }

    /// <summary>The offset that is added on transmit, from command 21.</summary>
    public int TransmitOffset
    {
        get;
        set
        {
            field = value;
            DriveRf();
        }
    }

    public bool BCountsAsSelected =>
        State.BIsSelected ^ (IsKeyed && transmitsSplit && Model.SelectsTransmitVfoWhenKeyed);

    public Vfo Selected
    {
        get => State.VfoOf(BCountsAsSelected);
        set => Change(State.With(BCountsAsSelected, value));
    }

    public Vfo TransmitVfo => State.VfoOf(State.BIsSelected ^ transmitsSplit);

    public Frequency TransmitFrequency => new(TransmitVfo.Frequency.Hertz + TransmitOffset);

    public Power PowerSetting => Model.PowerAt(State.PowerLevel, TransmitVfo.Mode);

    public int PowerMeter => Model.PowerMeter.CountOf(world.Rf.FromRadio.Watts);

    public int SwrMeter => world.Rf.Forward.Watts > 0 ? MeterScale.Swr.CountOf(world.Rf.AtFinals.Ratio) : 0;

    public int CurrentMeter =>
        (int)(
            Figures[RadioModel.CurrentMeter] * Math.Sqrt(world.Rf.FromRadio.Watts / Model.PowerAt(255, Mode.Fm).Watts)
        );

    public bool CanTune(Frequency frequency) =>
        frequency.Hertz >= 30_000 && frequency.Hertz <= Figures[RadioModel.HighestFrequency] * 1000;

    public void Change(RadioState next)
    {
        if (next.Split != State.Split)
        {
            splitTakesEffect.Set(Figures.Time(RadioModel.SplitDelay));
        }

        foreach (var (name, _, value) in next.ChangesFrom(State))
        {
            world.Trace.Add(new StateEvent("radio", name, $"{value}"));
        }

        State = next;
        DriveRf();
    }

    /// <summary>A state that the radio has been in all along, with no delay to wait out.</summary>
    public void Preset(RadioState state)
    {
        transmitsSplit = state.Split;
        Change(state);
        splitTakesEffect.Clear();
    }

    /// <summary>A change made by hand, which transceive tells the bus about.</summary>
    public void OperatePanel(Vfo vfo)
    {
        var before = Selected;
        Selected = vfo;
        if (Transceive && IsOn && vfo.Frequency != before.Frequency)
        {
            Port.Broadcast([0x00, .. Bcd.Frequency(vfo.Frequency)]);
        }

        if (Transceive && IsOn && (vfo.Mode, vfo.Filter) != (before.Mode, before.Filter))
        {
            Port.Broadcast([0x01, (byte)vfo.Mode, vfo.Filter]);
        }
    }

    public void Key(bool keyed)
    {
        if (!keyed)
        {
            internalTune.Clear();
        }

        world.Ptt.Drive((keyed || SendInput) && IsOn);
        DriveRf();
    }

    public void StartInternalTune()
    {
        internalTune.Set(Figures.Time(RadioModel.InternalTime));
        internalMatch = 0;
        Change(State with { InternalTuner = true });
        Key(true);
    }

    public void Wake()
    {
        if (!IsOn && !boot.IsSet)
        {
            boot.Set(Figures.Time(RadioModel.BootTime));
        }
    }

    public void SetOn(bool on)
    {
        boot.Clear();
        IsOn = on;
        world.Trace.Add(new StateEvent("radio", "the power switch", on ? "on" : "standby"));
        Key(false);
    }

    private void EndInternalTune()
    {
        var load = world.Rf.AtRadio;
        var matched = load.Swr.Ratio <= Figures[RadioModel.InternalRange] + 1e-9;
        internalMatch = matched ? load.Reflection : 0;
        Key(false);
        Change(State with { InternalTuner = matched });
    }

    private void DriveRf()
    {
        var carries = TransmitVfo.Mode switch
        {
            Mode.Am or Mode.Fm or Mode.Rtty or Mode.RttyR => true,
            Mode.Cw or Mode.CwR => Figures.Is(RadioModel.CwCarrier),
            _ => Figures.Is(RadioModel.SsbCarrier),
        };
        var power =
            IsTuningInternally ? new(Figures[RadioModel.InternalPower])
            : carries ? PowerSetting
            : default;
        world.Rf.Drive = new(
            TransmitFrequency,
            IsKeyed ? power : default,
            Figures[RadioModel.FoldBack],
            State.InternalTuner ? internalMatch : 0
        );
    }
}
