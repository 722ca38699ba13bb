using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace TunerBench.Primitives;

/// <summary>
/// A high-resolution waitable timer. Windows otherwise sleeps in steps of 15.6 ms, which is longer than the gaps and
/// pulses that tuners depend on.
/// </summary>
internal sealed partial class WindowsTimer : WaitHandle
{
    private const uint HighResolution = 0x2;
    private const uint AllAccess = 0x1F0003;

    public WindowsTimer()
    {
        SafeWaitHandle = CreateWaitableTimerExW(0, 0, HighResolution, AllAccess);
        if (SafeWaitHandle.IsInvalid)
        {
            // Before Windows 10 version 1803, all that can be done is to make the system's own step 1 ms.
            _ = timeBeginPeriod(1);
            SafeWaitHandle = CreateWaitableTimerExW(0, 0, 0, AllAccess);
        }
    }

    /// <summary>Windows takes a time from now as a negative one.</summary>
    public void Set(TimeSpan delay, TimeSpan period = default) =>
        SetWaitableTimer(SafeWaitHandle, -Math.Max(1, delay.Ticks), (int)period.TotalMilliseconds, 0, 0, 0);

    public void Cancel() => CancelWaitableTimer(SafeWaitHandle);

    public void Sleep(TimeSpan length)
    {
        Set(length);
        WaitOne();
    }

    [LibraryImport("kernel32.dll")]
    private static partial SafeWaitHandle CreateWaitableTimerExW(nint security, nint name, uint flags, uint access);

    [LibraryImport("kernel32.dll")]
    private static partial void SetWaitableTimer(
        SafeWaitHandle timer,
        in long due,
        int period,
        nint routine,
        nint argument,
        int resumes
    );

    [LibraryImport("kernel32.dll")]
    private static partial void CancelWaitableTimer(SafeWaitHandle timer);

    [LibraryImport("winmm.dll")]
    private static partial uint timeBeginPeriod(uint milliseconds);
}
