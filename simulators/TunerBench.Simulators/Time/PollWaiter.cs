using System.IO.Pipes;
using TunerBench.Simulators.Unix;

namespace TunerBench.Simulators.Time;

/// <summary>
/// Sleeps on the ptys themselves, so that a byte reaches its simulator with no hand-over between threads.
/// </summary>
internal sealed class PollWaiter : IWaiter
{
    private readonly AnonymousPipeServerStream wakePipe = new(PipeDirection.Out);
    private readonly Dictionary<int, Action> readers = [];
    private readonly Lock gate = new();
    private Libc.PollEntry[] entries = [];
    private bool wakePending;
    private bool disposed;

    public PollWaiter() => Watch(WakeDescriptor, TakeWake);

    private int WakeDescriptor => (int)wakePipe.ClientSafePipeHandle.DangerousGetHandle();

    public void Watch(int descriptor, Action? onReadable)
    {
        readers.Remove(descriptor);
        if (onReadable is not null)
        {
            readers[descriptor] = onReadable;
        }

        entries = [.. readers.Keys.Select(watched => new Libc.PollEntry(watched, Libc.Readable, Happened: 0))];
    }

    public bool Wait(TimeSpan longest)
    {
        if (OperatingSystem.IsLinux())
        {
            return Libc.PollPrecisely(entries, (nuint)entries.Length, Libc.TimeSpec.Of(longest), signals: 0) != 0;
        }

        var wholeMilliseconds = (int)Math.Min(longest.TotalMilliseconds, int.MaxValue);
        if (wholeMilliseconds == 0)
        {
            Libc.Sleep(Libc.TimeSpec.Of(longest), remaining: 0);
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
            if (wakePending)
            {
                var bytesRead = Libc.Read(WakeDescriptor, stackalloc byte[1], count: 1);
                wakePending = bytesRead != 1;
            }
        }
    }
}
