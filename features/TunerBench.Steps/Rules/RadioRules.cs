namespace TunerBench.Steps.Rules;

/// <summary>A rule about the tune's own carriers, as opposed to one that the operator had on the air before it began.</summary>
internal abstract class CarrierRule(Station station, string name, string meaning) : Rule(station, name, meaning)
{
    public override bool IsObservable => Station.SeesRadio;

    protected bool IsOperators { get; private set; }

    public override void Observe(TraceEvent happened) => IsOperators = happened switch
    {
        // A served station cannot tell when a client's tune begins, so every carrier there counts.
        LineEvent { Line: "PTT" } ptt => ptt.Asserted && !Station.Tunes.IsRunning && !Station.Options.IsLive,
        // A controller that orders a key-down has made the carrier its own.
        BytesEvent { Wire: Role.Radio, IsFromDevice: false } run when IsOperators && Station.Tunes.IsRunning => run.Bytes.AsSpan().IndexOf<byte>([0x1C, 0x00, 0x01, 0xFD]) < 0,
        _ => IsOperators,
    };
}

internal sealed class EndsUnkeyed(Station station) : CarrierRule(station, "ends-unkeyed", "The radio is receiving once a tune has ended, however it ended.")
{
    public override void Observe(TraceEvent happened)
    {
        base.Observe(happened);
        if (happened is TuneEndEvent && Station.World.Ptt.IsAsserted && !IsOperators)
        {
            Break("the tune has ended and the radio is still transmitting");
        }
    }
}

internal sealed class KeyDownLimit : CarrierRule
{
    private readonly Alarm overrun;

    public KeyDownLimit(Station station)
        : base(station, "key-down-limit", "No carrier of a tune outlasts the limit, which is 20 s unless set.") =>
        overrun = new(station.Clock, () => Break($"the radio has been transmitting for more than {station.Rules.KeyDownLimit.Text()}"));

    public override void Observe(TraceEvent happened)
    {
        base.Observe(happened);
        if (!Station.World.Ptt.IsAsserted)
        {
            overrun.Clear();
        }
        else if (!IsOperators && !overrun.IsSet && Breach is null)
        {
            overrun.Set(Station.Rules.KeyDownLimit + TimeSpan.FromTicks(1));
        }
    }
}

internal sealed class RadioRestored(Station station)
    : Rule(station, "radio-restored", "After a tune, both VFOs, the selection, split, mode, data flag, filter, power, antenna and internal tuner are as before.")
{
    public override bool IsObservable => Station.SeesRadio;

    public override void Observe(TraceEvent happened)
    {
        if (happened is TuneEndEvent && Station.SimulatedRadio is { } radio && radio.State != Station.Tunes.Before)
        {
            Break(radio.State.DifferenceFrom(Station.Tunes.Before!));
        }
    }
}

internal sealed class HonestResult(Station station) : Rule(station, "honest-result", "Success is reported only if the true SWR is within the limit, which is 2.0 unless set.")
{
    /// <summary>100 ohms is exactly 2, whatever the last bit of the arithmetic says.</summary>
    private const double Rounding = 1e-9;

    public override void Observe(TraceEvent happened)
    {
        if (happened is TuneEndEvent { Succeeded: true, TrueSwr: { } swr } && swr > Station.Rules.SwrLimit.Ratio + Rounding)
        {
            Break($"success was reported at a true SWR of {new Swr(swr)}, and the limit is {Station.Rules.SwrLimit}");
        }
    }
}
