using TunerBench.Stations.Programs;

namespace TunerBench.Tests.Steps;

public class CrashSignTests
{
    [Theory]
    [InlineData("Traceback (most recent call last):")]
    [InlineData("SyntaxError: invalid syntax")]
    [InlineData("Unhandled exception. System.IO.IOException: gone")]
    [InlineData("Exception in thread \"main\" java.lang.NullPointerException")]
    [InlineData("thread 'main' panicked at src/main.rs:2:5:")]
    [InlineData("thread 'main' (4711) panicked at src/main.rs:2:5:")]
    [InlineData("panic: runtime error: index out of range [3] with length 3")]
    [InlineData("Node.js v20.20.2")]
    [InlineData("tune.rb:3:in `/': divided by 0 (ZeroDivisionError)")]
    [InlineData("terminate called after throwing an instance of 'std::out_of_range'")]
    [InlineData("tune: tune.c:9: main: Assertion `port >= 0' failed.")]
    [InlineData("*** stack smashing detected ***: terminated")]
    [InlineData("==77==ERROR: AddressSanitizer: heap-use-after-free")]
    [InlineData("run.sh: line 2: 4711 Segmentation fault      ./tune")]
    public void A_runtimes_crash_text_is_known(string line) => CrashSigns.IsInLine(line).Should().BeTrue();

    [Theory]
    [InlineData("error: no match found")]
    [InlineData("no need to panic: retrying")]
    [InlineData("CI-V Bus error count: 0")]
    [InlineData("handled exception, giving up")]
    public void An_ordinary_complaint_is_no_crash(string line) => CrashSigns.IsInLine(line).Should().BeFalse();

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(255, false)]
    [InlineData(124, true)]
    [InlineData(127, true)]
    [InlineData(139, true)]
    [InlineData(unchecked((int)0xC0000005), true)]
    public void An_exit_code_is_a_crash_only_if_no_program_would_choose_it(int code, bool isCrash) =>
        (CrashSigns.InExitCode(code) is not null).Should().Be(isCrash);
}
