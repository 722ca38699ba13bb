namespace TunerBench.Simulators.Tracing;

internal enum TunerPhase
{
    Idle,
    Searching,
    Recalling,
}
