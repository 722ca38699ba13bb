using System.Numerics;
using TunerBench.Simulators.Rf;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Devices.Icom;

/// <summary>
/// An Icom transceiver: its settings, its transmitter and its meters. <see cref="CivPort"/> is its voice.
/// </summary>
internal sealed class Radio
{
    /// <summary>The name under which a tune by the internal tuner shows in the trace.</summary>
    public const string InternalTune = "internal tune";

    private readonly World world;
    private readonly Alarm splitTakesEffect;
    private readonly Alarm internalTune;
    private readonly Alarm boot;
    private bool transmitsSplit;
    private Complex internalMatch;
    private Cause keyedBy;
    private Cause wokenBy;
    private Cause splitBy;
    private RadioRelays relays;
    private long dialHertz;

    /// <summary>What command 21 adds on transmit, in hertz.</summary>
    private int transmitOffset;

    public Radio(World world, RadioModel model)
    {
        this.world = world;
        Model = model;
        Figures = new(model);
        var vfo = new Vfo(new(14_074_000), Mode.Usb);
        State = new(vfo, vfo, model.Address);
        splitTakesEffect = new(world.Clock, FollowSplit);
        internalTune = new(world.Clock, EndInternalTune);
        boot = new(world.Clock, () => SetOn(true, wokenBy));
        Port = new(world, this);
        Figures.Changed += () => DriveRf(Cause.Operator);
        RecordDial(Cause.Operator);
        DriveRf(Cause.Operator);
    }

    public RadioModel Model { get; }

    public Figures Figures { get; }

    public CivPort Port { get; }

    public RadioState State { get; private set; }

    public bool IsKeyed => world.Ptt.IsAsserted;

    /// <summary>A hardware PTT input, such as RTS, which no CI-V command can overrule.</summary>
    public bool SendInput { get; private set; }

    /// <summary>
    /// While set, being keyed gives this much plain carrier, whatever the mode and the power control.
    /// </summary>
    public Power? TuningCarrier { get; set; }

    public bool IsTuningInternally => internalTune.IsSet;

    public bool BCountsAsSelected =>
        State.BIsSelected ^ (IsKeyed && transmitsSplit && Model.SelectsTransmitVfoWhenKeyed);

    public Vfo Selected => State.VfoOf(BCountsAsSelected);

    public Vfo TransmitVfo => State.VfoOf(State.BIsSelected ^ transmitsSplit);

    public Frequency TransmitFrequency => new(TransmitVfo.Frequency.Hertz + transmitOffset);

    public Power PowerSetting => Model.PowerAt(State.PowerLevel, TransmitVfo.Mode);

    public Power MostPower => Model.PowerAt(255, Mode.Fm);

    public int PowerMeter => Model.PowerMeter.CountOf(world.Rf.FromRadio.Watts);

    public int SwrMeter => world.Rf.Forward.Watts > 0 ? MeterScale.Swr.CountOf(world.Rf.AtFinals.Ratio) : 0;

    public int CurrentMeter
    {
        get
        {
            var share = world.Rf.FromRadio.Watts / Model.PowerAt(255, Mode.Fm).Watts;
            return (int)(Figures[RadioModel.CurrentMeter] * Math.Sqrt(share));
        }
    }

    private bool ModeMakesCarrier =>
        TransmitVfo.Mode switch
        {
            Mode.Am or Mode.Fm or Mode.Rtty or Mode.RttyR => true,
            Mode.Cw or Mode.CwR => Figures.Is(RadioModel.CwCarrier),
            _ => Figures.Is(RadioModel.SsbCarrier),
        };

    public bool CanTune(Frequency frequency) =>
        frequency.Hertz >= 30_000 && frequency.Hertz <= Figures[RadioModel.HighestFrequency] * 1000;

    public void RequireInRange(Frequency frequency)
    {
        if (!CanTune(frequency))
        {
            var highest = Figures[RadioModel.HighestFrequency] / 1000;
            throw new InputException(
                Invariant($"The {Model.Title} cannot be tuned to {frequency}; its range is 30 kHz to {highest} MHz.")
            );
        }
    }

    public void Change(RadioState next, Cause cause)
    {
        var before = State;
        if (next.Split != before.Split)
        {
            splitBy = cause;
            splitTakesEffect.Set(Figures.Time(RadioModel.SplitDelay));
        }

        foreach (var change in next.ChangesFrom(before))
        {
            world.Trace.Add(new StateEvent("radio", change.Name, change.Is) { Was = change.Was, Cause = cause });
        }

        State = next;
        if (next.Echo != before.Echo)
        {
            Port.Tap.Wire.Echoes = next.Echo;
        }

        if (next.Kept != before.Kept)
        {
            transmitOffset = CivSettings.TransmitOffset(next);
        }

        RecordDial(cause);
        DriveRf(cause);
    }

    /// <summary>A state that the radio has been in all along, with no delay to wait out.</summary>
    public void Preset(RadioState state)
    {
        transmitsSplit = state.Split;
        Change(state, Cause.Operator);
        splitTakesEffect.Clear();
    }

    /// <summary>A change made by hand, which transceive tells the bus about.</summary>
    public void OperatePanel(Vfo vfo)
    {
        var before = Selected;
        Change(State.With(BCountsAsSelected, vfo), Cause.Operator);
        if (!State.Transceive || !State.IsOn)
        {
            return;
        }

        if (vfo.Frequency != before.Frequency)
        {
            Port.Broadcast([0x00, .. Bcd.Frequency(vfo.Frequency)]);
        }

        if (vfo.Mode != before.Mode || vfo.Filter != before.Filter)
        {
            Port.Broadcast([0x01, (byte)vfo.Mode, vfo.Filter]);
        }
    }

    public void Key(bool keyed, Cause cause)
    {
        if (keyed)
        {
            NoteKeyer(cause);
        }
        else
        {
            internalTune.Clear();
            TuningCarrier = null;
        }

        world.Ptt.Drive((keyed || SendInput) && State.IsOn, cause);
        DriveRf(cause);
    }

    public void DriveSendInput(bool asserted, Cause cause)
    {
        SendInput = asserted;
        Key(asserted, cause);
    }

    public void StartInternalTune(Cause cause)
    {
        internalTune.Set(Figures.Time(RadioModel.InternalTime));
        internalMatch = 0;
        world.Trace.Add(new StateEvent("radio", InternalTune, "started") { Cause = cause });
        Change(State with { InternalTuner = true }, cause);
        Key(true, cause);
    }

    public void Wake(Cause cause)
    {
        if (!State.IsOn && !boot.IsSet)
        {
            wokenBy = cause;
            boot.Set(Figures.Time(RadioModel.BootTime));
        }
    }

    public void SetOn(bool on, Cause cause)
    {
        boot.Clear();
        Change(State with { IsOn = on }, cause);

        // A radio that wakes with its PTT input held is keyed by whoever holds it.
        Key(false, on && SendInput ? keyedBy : cause);
    }

    private void NoteKeyer(Cause cause)
    {
        if (IsKeyed && cause != keyedBy)
        {
            world.Trace.Add(new TakeoverEvent { Cause = cause });
        }

        keyedBy = cause;
    }

    private void FollowSplit()
    {
        transmitsSplit = State.Split;
        DriveRf(splitBy);
    }

    private void RecordDial(Cause cause)
    {
        var hertz = State.VfoOf(State.BIsSelected ^ State.Split).Frequency.Hertz + transmitOffset;
        if (hertz != dialHertz)
        {
            dialHertz = hertz;
            world.Trace.Add(new DialEvent(hertz) { Cause = cause });
        }
    }

    private void EndInternalTune()
    {
        var load = world.Rf.AtRadio;
        var matched = load.Swr.Ratio <= Figures[RadioModel.InternalRange] + 1e-9;
        internalMatch = matched ? load.Reflection : 0;
        Key(false, Cause.Radio);
        Change(State with { InternalTuner = matched }, Cause.Radio);
    }

    private Power Output()
    {
        if (!IsKeyed)
        {
            return default;
        }

        if (IsTuningInternally)
        {
            return new(Figures[RadioModel.InternalPower]);
        }

        return TuningCarrier ?? (ModeMakesCarrier ? PowerSetting : default);
    }

    private void DriveRf(Cause cause)
    {
        var wanted = RadioRelays.For(State, TransmitFrequency);
        if (wanted != relays && world.Rf.FromRadio.Watts > 0)
        {
            world.Trace.Add(new RadioRelayEvent(wanted.MovedSince(relays), world.Rf.FromRadio.Watts) { Cause = cause });
        }

        relays = wanted;
        var matched = State.InternalTuner && TuningCarrier is null ? internalMatch : 0;
        var isSteady = TuningCarrier is not null && !Figures.Is(RadioModel.FoldsBackWhileTuning);
        world.Rf.Transmit(
            new(TransmitFrequency, Output(), isSteady ? Drive.NoFoldBack : Figures[RadioModel.FoldBack], matched),
            cause
        );
    }
}
