using TunerBench.Stations;

namespace TunerBench.SystemTests.Verifying;

public class VerifyDriverTests
{
    /// <summary>
    /// The first has no internal tuner. The others answer about their antenna with one byte, and two.
    /// </summary>
    [Theory]
    [InlineData("ic-705")]
    [InlineData("ic-746pro")]
    [InlineData("ic-7700")]
    public void Our_drivers_pass(string radio)
    {
        using var scratch = new Scratch();

        Tool.Run("verify", "--radio", radio, "--out", scratch.Folder)
            .ShouldExitWith(0)
            .Output.Should()
            .Contain("Nothing found.");
    }

    [Fact]
    public void An_interrupt_is_not_put_down_to_fail_fast()
    {
        var options = new StationOptions { Interrupt = new(canceled: true) };
        var verifier = new TunerBench.Running.Verifying.Verifier(options, new(folder: null, [], options))
        {
            StopsAtFirstFinding = true,
        };

        verifier.Run();

        (verifier.Evidence.WhyNoVerdict, verifier.StoppedEarly).Should().Be(("it was interrupted", false));
    }

    [Fact]
    public void Our_drivers_pass_over_the_network_with_either_value_of_its_options()
    {
        using var scratch = new Scratch();

        Tool.Run(
                "verify",
                "--radio",
                "ic-705",
                "--given",
                "the controller reaches the radio over the network",
                "--out",
                scratch.Folder
            )
            .ShouldExitWith(0)
            .Output.Should()
            .Contain("Nothing found.")
            .And.Contain("a client that vanishes or is displaced")
            .And.NotContain("wired to PTT");
    }
}
