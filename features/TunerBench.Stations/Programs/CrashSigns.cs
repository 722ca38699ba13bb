using System.Text.RegularExpressions;

namespace TunerBench.Stations.Programs;

/// <summary>Tells a program that died from one that chose to report a failure.</summary>
internal static partial class CrashSigns
{
    /// <summary>A shell reports a signal as this plus its number, and so does the runtime.</summary>
    private const int SignalBase = 128;

    private const int HighestSignal = 64;

    private static readonly Dictionary<int, string> SignalNames = new()
    {
        [1] = "SIGHUP",
        [2] = "SIGINT",
        [3] = "SIGQUIT",
        [4] = "SIGILL",
        [5] = "SIGTRAP",
        [6] = "SIGABRT",
        [8] = "SIGFPE",
        [9] = "SIGKILL",
        [11] = "SIGSEGV",
        [13] = "SIGPIPE",
        [14] = "SIGALRM",
        [15] = "SIGTERM",
    };

    /// <summary>Null for a code that a program may have chosen.</summary>
    public static string? InExitCode(int code) =>
        code switch
        {
            > SignalBase and <= SignalBase + HighestSignal => $"crashed: it was ended by {Signal(code - SignalBase)}",
            124 => "timed out: exit code 124 is how the timeout command says so",
            126 or 127 => $"crashed: exit code {code} says that a command could not be run",

            // Windows ends a process with the exception's code, which has the top bits set.
            < -255 => $"crashed with the exception code 0x{code:X8}",
            _ => null,
        };

    /// <summary>Whether a runtime prints this line for an error that nothing caught.</summary>
    public static bool IsInLine(string line) => RuntimeText().IsMatch(line);

    private static string Signal(int number) =>
        SignalNames.TryGetValue(number, out var name) ? $"signal {number} ({name})" : $"signal {number}";

    [GeneratedRegex(
        """
            Traceback\ \(most\ recent\ call\ last\):
            | ^(Fatal\ Python\ error|(Syntax|Indentation|Tab)Error):    # Python
            | ^Unhandled\ [Ee]xception[.:] | ^Stack\ overflow\. | ^Process\ terminated\.    # .NET and Mono
            | ^Exception\ in\ thread\ " | ^\#\ A\ fatal\ error\ has\ been\ detected    # Java
            | ^thread\ '.*'.*\ (panicked\ at|has\ overflowed\ its\ stack)    # Rust
            | ^goroutine\ \d+\ .*\[\w+.*\]:$ | ^panic:\ \S    # Go
            | ^Node\.js\ v\d+ | UnhandledPromiseRejection
            | ^\S+:\d+:in\ [`'].*\(\w+(::\w+)*\)$    # Ruby
            | ^(PHP\ )?Fatal\ error:\s+Uncaught | ^stack\ traceback:    # PHP and Lua
            | ^terminate\ called\ | ^libc\+\+abi.*terminating    # C++
            | :\ Assertion\ .*\ failed\.$ | ^Assertion\ failed: | ^\*\*\*\ .*\ detected\ \*\*\*    # C
            | ^==\d+==\s*ERROR:\ \w+Sanitizer
            | (^|:\ +(\d+\ )?)(Segmentation\ fault|Bus\ error|Illegal\ instruction|Floating\ point\ exception)($|\ \ )
            | \(core\ dumped\)    # A shell, about a command that it ran
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex RuntimeText();
}
