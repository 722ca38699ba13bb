namespace TunerBench.Simulators.Time;

/// <summary>A place in the order of events: by time, and then by scheduling. The default is no place.</summary>
internal readonly record struct Slot(long Ticks, long Sequence) : IComparable<Slot>
{
    public bool IsNone => Sequence == 0;

    public int CompareTo(Slot other) =>
        Ticks != other.Ticks ? Ticks.CompareTo(other.Ticks) : Sequence.CompareTo(other.Sequence);
}
