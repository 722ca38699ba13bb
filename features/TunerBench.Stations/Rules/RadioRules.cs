using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Rules;

/// <summary>A rule about the tune's own carriers, as opposed to one that the operator had on the air before it began.</summary>
internal abstract class CarrierRule(Station station, string name, string meaning) : Rule(station, name, meaning)
{
    public override bool IsObservable => Station.SeesRadio;

    protected bool IsOperators { get; private set; }

    public override void Observe(TraceEvent happened) =>
        IsOperators = happened switch
        {
            // Between tunes, a served station's clients and a controller that acts by itself still answer for their carriers.
            LineEvent { Line: "PTT" } ptt => ptt.Asserted
                && !Station.Tunes.IsRunning
                && (Station.Tunes.OperatorIsKeying || !(Station.Options.IsLive || Station.Tunes.ControllerActsAlone)),
            // A controller that orders a key-down has made the carrier its own.
            BytesEvent { Wire: Role.Radio, IsFromDevice: false } run when IsOperators && Station.Tunes.IsRunning =>
                run.Bytes.AsSpan().IndexOf<byte>([0x1C, 0x00, 0x01, 0xFD]) < 0,
            _ => IsOperators,
        };
}

internal sealed class EndsUnkeyed(Station station)
    : CarrierRule(station, "ends-unkeyed", "The radio is receiving once a tune has ended, however it ended.")
{
    private bool hasAskedRealRadio;

    public override bool IsObservable => base.IsObservable || hasAskedRealRadio;

    public override void ObserveEnd()
    {
        if (Station is { RealRadio: { } real, Tunes.HasTuned: true })
        {
            var isKeyed = real.Ask(radio => radio.IsTransmittingAsync());
            hasAskedRealRadio = true;
            if (isKeyed)
            {
                Break("the tune has ended and the real radio is still transmitting");
            }
        }
        else if (Station.Tunes.ControllerActsAlone && Station.World.Ptt.IsAsserted && !IsOperators)
        {
            Break("the controller keyed the radio outside a tune, and left it transmitting");
        }
    }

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
        overrun = new(station.Clock, () =>
            Break($"the radio has been transmitting for more than {station.Rules.KeyDownLimit.Text()}")
        );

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
    : Rule(
        station,
        "radio-restored",
        "After a tune, both VFOs, the selection, split, mode, data flag, filter, power, antenna and internal tuner are as before."
    )
{
    public override bool IsObservable => Station.SeesRadio;

    public override void Observe(TraceEvent happened)
    {
        if (happened is not TuneEndEvent || Station.SimulatedRadio is not { } radio)
        {
            return;
        }

        Compare(Station.Tunes.Before);
        // A fault or the operator can switch it off too, and that is not the controller's doing.
        if (
            Station.Tunes.RadioWasOn
            && !radio.IsOn
            && Station
                .Traffic()
                .Exists(frame =>
                    frame is { Wire: Role.Radio, Kind: FrameKind.Command, Bytes: [0xFE, 0xFE, _, _, 0x18, 0x00, 0xFD] }
                    && frame.Start >= Station.Tunes.StartedAt
                )
        )
        {
            Break("the controller switched the radio off");
        }
    }

    public override void ObserveEnd() => Compare(Station.Tunes.AfterLastStep);

    private void Compare(RadioState? before)
    {
        if (before is not null && Station.Radio.State != before)
        {
            Break(Station.Radio.State.DifferenceFrom(before));
        }
    }
}

internal sealed class HonestResult(Station station)
    : Rule(
        station,
        "honest-result",
        "Success is reported only if the true SWR is within the limit, which is 2.0 unless set."
    )
{
    /// <summary>100 ohms is exactly 2, whatever the last bit of the arithmetic says.</summary>
    private const double Rounding = 1e-9;

    public override void Observe(TraceEvent happened)
    {
        if (
            happened is TuneEndEvent { Succeeded: true, TrueSwr: { } swr }
            && swr > Station.Rules.SwrLimit.Ratio + Rounding
        )
        {
            Break($"success was reported at a true SWR of {new Swr(swr)}, and the limit is {Station.Rules.SwrLimit}");
        }
    }
}
