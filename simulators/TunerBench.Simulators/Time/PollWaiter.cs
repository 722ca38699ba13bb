using System.IO.Pipes;
using TunerBench.Simulators.Unix;

namespace TunerBench.Simulators.Time;

/// <summary>Sleeps on the ptys themselves, so that a byte reaches its simulator with no hand-over between threads.</summary>
internal sealed class PollWaiter : IWaiter
{
    private readonly AnonymousPipeServerStream wakePipe = new(PipeDirection.Out);
    private readonly Dictionary<int, Action> readers = [];
    private readonly Lock gate = new();
    private Libc.PollEntry[] entries = [];
    private bool wakePending;
    private bool disposed;

    public PollWaiter() => Watch((int)wakePipe.ClientSafePipeHandle.DangerousGetHandle(), TakeWake);

    public void Watch(int descriptor, Action? onReadable)
    {
        readers.Remove(descriptor);
        if (onReadable is not null)
        {
            readers[descriptor] = onReadable;
        }

        entries = [.. readers.Keys.Select(watched => new Libc.PollEntry(watched, Libc.Readable, 0))];
    }

    public bool Wait(TimeSpan longest)
    {
        if (OperatingSystem.IsLinux())
        {
            return Libc.PollPrecisely(entries, (nuint)entries.Length, Libc.TimeSpec.Of(longest), 0) != 0;
        }

        var wholeMilliseconds = (int)Math.Min(longest.TotalMilliseconds, int.MaxValue);
        if (wholeMilliseconds == 0)
        {
            Libc.Sleep(Libc.TimeSpec.Of(longest), 0);
        }

        return Libc.Poll(entries, (nuint)entries.Length, wholeMilliseconds) != 0;
    }

    public void TakeInput()
    {
        foreach (ref var entry in entries.AsSpan())
        {
            if (entry.Happened != 0 && readers.TryGetValue(entry.Descriptor, out var read))
            {
                entry.Happened = 0;
                read();
            }
        }
    }

    public void Wake()
    {
        lock (gate)
        {
            if (!wakePending && !disposed)
            {
                wakePending = true;
                wakePipe.WriteByte(0);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            wakePipe.DisposeLocalCopyOfClientHandle();
            wakePipe.Dispose();
        }
    }

    private void TakeWake()
    {
        lock (gate)
        {
            wakePending =
                wakePending
                && Libc.Read((int)wakePipe.ClientSafePipeHandle.DangerousGetHandle(), stackalloc byte[1], 1) != 1;
        }
    }
}
