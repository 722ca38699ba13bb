using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Wires;

namespace TunerBench.Simulators.Devices.Bridge;

/// <summary>All that a person sees of a push-button controller.</summary>
internal sealed class ButtonPanel(Trace trace)
{
    public SignalLine Button { get; } = new(trace, "button");

    /// <summary>Lit for the whole of a tune.</summary>
    public SignalLine BusyLamp { get; } = new(trace, "busy lamp");

    /// <summary>Lit while the carrier is wanted. Left on after a tune, it means failure.</summary>
    public SignalLine KeyLamp { get; } = new(trace, "key lamp");
}
