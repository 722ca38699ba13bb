using System.Runtime.InteropServices;

namespace TunerBench.Simulators.Unix;

/// <summary>
/// Every Unix call that the bench makes. None takes a variable argument, which Apple's ARM convention would break.
/// </summary>
internal static unsafe partial class Libc
{
    public const short Readable = 1;
    public const short HungUp = 0x10;

    /// <summary>Larger than any system's <c>struct termios</c>, which only libc's own functions look into.</summary>
    public const int TermiosSize = 256;

    private const string Library = "libc";

    /// <summary>Read and write, no controlling terminal, non-blocking; on Linux also closed on exec.</summary>
    public static int OpenFlags => OperatingSystem.IsMacOS() ? 2 | 0x20000 | 4 : 2 | 0x100 | 0x800 | 0x80000;

    public static int FlushInput => OperatingSystem.IsMacOS() ? 1 : 0;

    [LibraryImport(Library, EntryPoint = "posix_openpt", SetLastError = true)]
    public static partial int OpenPty(int flags);

    [LibraryImport(Library, EntryPoint = "grantpt")]
    public static partial int Grant(int descriptor);

    [LibraryImport(Library, EntryPoint = "unlockpt")]
    public static partial int Unlock(int descriptor);

    [LibraryImport(Library, EntryPoint = "ptsname")]
    public static partial nint PtyName(int descriptor);

    [LibraryImport(Library, EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport(Library, EntryPoint = "close")]
    public static partial void Close(int descriptor);

    [LibraryImport(Library, EntryPoint = "read")]
    public static partial nint Read(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "write")]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "poll")]
    public static partial int Poll(Span<PollEntry> entries, nuint count, int milliseconds);

    [LibraryImport(Library, EntryPoint = "ppoll")]
    public static partial int PollPrecisely(Span<PollEntry> entries, nuint count, in TimeSpec timeout, nint signals);

    [LibraryImport(Library, EntryPoint = "nanosleep")]
    public static partial void Sleep(in TimeSpec length, nint remaining);

    [LibraryImport(Library, EntryPoint = "tcgetattr")]
    public static partial int GetAttributes(int descriptor, byte* termios);

    [LibraryImport(Library, EntryPoint = "tcsetattr")]
    public static partial int SetAttributes(int descriptor, int when, byte* termios);

    [LibraryImport(Library, EntryPoint = "cfmakeraw")]
    public static partial void MakeRaw(byte* termios);

    [LibraryImport(Library, EntryPoint = "cfgetospeed")]
    public static partial uint GetSpeed(byte* termios);

    [LibraryImport(Library, EntryPoint = "cfsetspeed")]
    public static partial int SetSpeed(byte* termios, nuint speed);

    [LibraryImport(Library, EntryPoint = "tcflush")]
    public static partial void Flush(int descriptor, int queue);

    /// <summary>Ends every process of a group, if there is such a group. Windows has none.</summary>
    public static void KillGroup(int leader)
    {
        if (!OperatingSystem.IsWindows() && leader > 1)
        {
            Kill(-leader, 9);
        }
    }

    public static void KillProcess(int id) => Kill(id, 9);

    /// <summary>A script's background job starts with SIGINT ignored, and the runtime would leave it so.</summary>
    public static void StopIgnoringInterrupts()
    {
        const int Interrupt = 2;
        const nint Ignored = 1;
        // The handler comes first in a struct sigaction, on Linux and on macOS.
        Span<nint> action = stackalloc nint[32];
        if (!OperatingSystem.IsWindows() && GetSignalAction(Interrupt, 0, action) == 0 && action[0] == Ignored)
        {
            SetSignal(Interrupt, 0);
        }
    }

    /// <summary>Asks without opening it.</summary>
    public static bool MayReadAndWrite(string path) => Access(path, 6) == 0;

    [LibraryImport(Library, EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);

    [LibraryImport(Library, EntryPoint = "sigaction")]
    private static partial int GetSignalAction(int signal, nint none, Span<nint> action);

    [LibraryImport(Library, EntryPoint = "signal")]
    private static partial void SetSignal(int signal, nint handler);

    [LibraryImport(Library, EntryPoint = "kill")]
    private static partial void Kill(int process, int signal);

    public record struct PollEntry(int Descriptor, short Wanted, short Happened);

    public readonly record struct TimeSpec(nint Seconds, nint Nanoseconds)
    {
        public static TimeSpec Of(TimeSpan length) =>
            new((nint)(length.Ticks / TimeSpan.TicksPerSecond), (nint)(length.Ticks % TimeSpan.TicksPerSecond * 100));
    }
}
