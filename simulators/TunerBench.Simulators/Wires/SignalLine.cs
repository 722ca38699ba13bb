using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Wires;

/// <summary>A control line such as PTT, START or KEY. "Asserted" hides whether it is active low.</summary>
internal sealed class SignalLine(Trace trace, string name)
{
    public event Action<bool>? Changed;

    public bool IsAsserted { get; private set; }

    public void Drive(bool asserted)
    {
        if (asserted != IsAsserted)
        {
            IsAsserted = asserted;
            trace.Add(new LineEvent(name, asserted));
            Changed?.Invoke(asserted);
        }
    }
}
