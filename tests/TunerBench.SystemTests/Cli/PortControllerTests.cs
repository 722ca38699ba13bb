using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Cli;

[Collection(RealTime.Name)]
public sealed class PortControllerTests
{
    [SkippableFact]
    public void A_controller_on_a_port_is_judged_by_the_rules()
    {
        using var scratch = new Scratch();
        using var cable = new Child(
            Outside.Program("socat", "socat"),
            ["pty,raw,echo=0,link=near", "pty,raw,echo=0,link=far"],
            scratch.Folder
        );
        Child.Until(() => File.Exists(scratch["far"]), "the pair exists");
        using var run = Tool.Start(
            "run",
            scratch.Feature("Given an IC-7300\nAnd a relay12 tuner\nWhen the station tunes"),
            "--controller",
            $"port:{scratch["near"]}"
        );
        Child.Until(() => run.Errors.Contains("Start a tune"), "the bench asks for a tune");
        using var controller = File.OpenWrite(scratch["far"]);
        controller.Write([0xFE, 0xFE, 0x94, 0xE0, 0x06, 0x05, 0xFD]);
        controller.Flush();
        run.End().ShouldExitWith(1).Output.Should().MatchRegex("radio-restored.*USB.*FM");
    }
}
