using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Faults;

/// <summary>
/// The faults that a scenario has planned. Each part of the station asks here at every chance to go wrong.
/// </summary>
internal sealed class FaultPlan(Scheduler clock, Trace trace, long seed, Func<bool> isKeyed, Func<Power> forward)
{
    private readonly List<Fault> planned = [];
    private readonly TimeSpan[] outUntil = new TimeSpan[2];
    private ulong plannedKinds;

    /// <summary>Raised with the port's role, and whether it went without an error.</summary>
    public event Action<Role, bool>? PortVanished;

    /// <summary>Raised with each command's role and key, while any fault is planned.</summary>
    public event Action<Role, byte[]>? CommandHeard;

    public IReadOnlyList<Fault> Planned => planned;

    public bool IsEmpty => plannedKinds == 0;

    public Fault Add(Fault fault)
    {
        fault.PlannedAt = clock.Now;
        fault.Random = new(seed, fault.Step);
        planned.Add(fault);
        plannedKinds |= 1UL << (int)fault.Kind;
        return fault;
    }

    public void Hear(Role role, ReadOnlySpan<byte> key) => CommandHeard?.Invoke(role, key.ToArray());

    public void HealAll() => planned.ForEach(fault => fault.IsHealed = true);

    public bool AimsAtCommandsOf(Role role) =>
        !IsEmpty && planned.Exists(fault => fault.Role == role && fault.Kind <= FaultKind.ForeignFrame);

    public bool IsOut(Role role) => clock.Now < outUntil[(int)role];

    /// <summary>Gives every planned fault of this kind its chance, and returns one that took it.</summary>
    public Fault? Strike(FaultKind kind, Role role, ReadOnlySpan<byte> command = default)
    {
        if ((plannedKinds & (1UL << (int)kind)) == 0)
        {
            return null;
        }

        Fault? struck = null;
        foreach (var fault in planned)
        {
            if (fault.Kind == kind && fault.Role == role && command.StartsWith(fault.Aim.Prefix) && Takes(fault))
            {
                struck ??= fault;
            }
        }

        return struck;
    }

    /// <summary>Gives one fault a chance, and fires it if its aim says so.</summary>
    public bool Takes(Fault fault)
    {
        var (aim, now) = (fault.Aim, clock.Now);
        var applies =
            !fault.IsHealed
            && now - fault.PlannedAt >= aim.From
            && now - fault.PlannedAt <= aim.Until
            && (fault.Fired == 0 || now - fault.FirstFiredAt < aim.Lasts)
            && (!aim.WhileKeyed || isKeyed())
            && (aim.Above is not { } above || forward().Watts > above.Watts);
        if (
            !applies
            || ++fault.Chances < aim.First
            || fault.Chances - aim.First >= aim.Count
            || (aim.Rate < 1 && !fault.Random.Chance(aim.Rate))
        )
        {
            return false;
        }

        if (fault.Fired++ == 0)
        {
            fault.FirstFiredAt = now;
        }

        // A standing fault is asked about for every byte or reading, so only its start is worth a line.
        if (fault.Fired == 1 || fault.Kind is < FaultKind.AdapterLatency or >= FaultKind.PortVanishes)
        {
            trace.Add(new FaultEvent(fault.Kind.ToString(), fault.Step));
        }

        return true;
    }

    public void TakePortAway(Role role, TimeSpan length, bool silently)
    {
        outUntil[(int)role] = Duration.Max(outUntil[(int)role], clock.Now + length);
        PortVanished?.Invoke(role, silently);
    }
}
