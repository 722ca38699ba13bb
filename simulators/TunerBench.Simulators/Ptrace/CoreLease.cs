namespace TunerBench.Simulators.Ptrace;

/// <summary>
/// Keeps this thread, and the programs that it starts, on one core. They take turns thousands of times a second, and
/// waking an idle core each time costs more than the work.
/// </summary>
internal sealed unsafe class CoreLease : IDisposable
{
    private const int MaskWords = 16;
    private const int CoresInAWord = 64;

    private static readonly int[] Leases = new int[MaskWords * CoresInAWord];

    private readonly ulong[] allowed = new ulong[MaskWords];
    private readonly int core;

    public CoreLease()
    {
        Use(SystemCall.SchedGetaffinity, allowed);
        var current = 0;
        Kernel.Call(SystemCall.Getcpu, (long)&current);
        var here = current;
        lock (Leases)
        {
            // The system put this thread where other work left room, so that core wins a tie.
            var cores = Enumerable.Range(0, Leases.Length).Where(IsAllowed).DefaultIfEmpty(here);
            core = cores.MinBy(candidate => (Leases[candidate], candidate != here));
            Leases[core]++;
        }

        var one = new ulong[MaskWords];
        one[core / CoresInAWord] = 1UL << (core % CoresInAWord);
        Use(SystemCall.SchedSetaffinity, one);
    }

    /// <summary>Null on a system where the bench cannot choose a core.</summary>
    public static CoreLease? WhereSupported() => Tracer.Lack is null ? new() : null;

    public void Dispose()
    {
        Use(SystemCall.SchedSetaffinity, allowed);
        lock (Leases)
        {
            Leases[core]--;
        }
    }

    private static void Use(SystemCall call, ulong[] mask)
    {
        fixed (ulong* start = mask)
        {
            Kernel.Call(call, 0, mask.Length * sizeof(ulong), (long)start);
        }
    }

    private bool IsAllowed(int candidate) =>
        ((allowed[candidate / CoresInAWord] >> (candidate % CoresInAWord)) & 1) == 1;
}
