namespace TunerBench.Tests.Cli;

public sealed class RunTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void With_no_path_the_built_in_suite_passes() =>
        Tool.Run("run").ShouldExitWith(0).LastLine.Should().MatchRegex(@"^\d{3,} passed, 0 failed$");

    [Fact]
    public void A_new_file_runs_with_its_antenna_beside_it()
    {
        scratch.Write("suite/sweeps/flat.s1p", "# MHz Z RI R 50\n7 3 0\n8 3 0\n");
        scratch.Feature(
            "Given an IC-7700 on 7.1 MHz\nAnd the antenna \"sweeps/flat.s1p\"\nThen the SWR is above 2.99\nAnd the SWR is below 3.01",
            "suite/new.feature"
        );
        Tool.Run("run", scratch.Folder).ShouldExitWith(0).LastLine.Should().Be("1 passed, 0 failed");
    }

    [Fact]
    public void A_failure_shows_the_step_its_place_both_values_and_the_traffic()
    {
        var ended = Tool.Run(
                "run",
                scratch.Feature(
                    "Given an IC-7300\nAnd a relay12 tuner\nWhen the station tunes\nThen the radio is in CW"
                )
            )
            .ShouldExitWith(1);
        ended
            .Output.Should()
            .Contain("test.feature:6: Then the radio is in CW")
            .And.Contain("expected: CW")
            .And.Contain("actual:   USB")
            .And.MatchRegex(@"\d\.\d{4}  > radio  FE FE 94 E0 14 0A FD +read power")
            .And.NotContain("\u001b");
        ended.LastLine.Should().Be("0 passed, 1 failed");
    }

    [Theory]
    [InlineData(
        "Given an IC-7300\nWhen the staton tunes",
        "test.feature:4: unknown step",
        "Did you mean: the station tunes"
    )]
    [InlineData("Given an IC-7300 on 14.074 MHx", "test.feature:3:", "such as 7.1 MHz")]
    [InlineData("Given an IC-7300 on 14.074 in USB", "test.feature:3:", "a unit")]
    [InlineData("Given an IC-7300 at 500 W", "test.feature:3:", "2 W to 100 W")]
    [InlineData("Given an IC-7301", "Unknown radio", "Did you mean 'ic-7300'")]
    [InlineData("Given a relay13 tuner", "Unknown tuner", "Did you mean 'relay12'")]
    [InlineData("Given the antenna \"gone.s1p\"", "gone.s1p", "no such file")]
    [InlineData("Given the antenna \"/dev/zero\"", "/dev/zero", "not an ordinary")]
    [InlineData("Given the rule \"ends-unkyed\" is waived", "test.feature:3:", "Did you mean 'ends-unkeyed'")]
    [InlineData("Given an IC-7300\nThen the tuner is in bypass", "test.feature:4:", "no tuner yet")]
    [InlineData(
        "Given an IC-7300 on 50.1 MHz\nAnd a relay12 tuner\nAnd the antenna \"dipole-40m\"\nWhen the station tunes",
        "test.feature:6:",
        "outside the sweep"
    )]
    public void A_mistake_in_a_file_exits_2_and_says_how_to_fix_it(string steps, string place, string advice) =>
        Tool.Run("run", scratch.Feature(steps))
            .ShouldExitWith(2)
            .Errors.Should()
            .Contain(place)
            .And.Contain(advice)
            .And.NotContain("   at ");

    [Theory]
    [InlineData("run --tags @nothing", "None of the")]
    [InlineData("run --wire srial", "--wire: Unknown wire 'srial'. Did you mean 'serial'")]
    [InlineData("run --sed 1", "Did you mean '--seed'")]
    [InlineData("run gone.feature", "gone.feature: there is no such file")]
    [InlineData("rnu", "Did you mean 'run'")]
    [InlineData(
        "tune --radio ic-7300=/no/such/port --tuner relay12=/no/such/port",
        "Cannot open the port '/no/such/port'"
    )]
    [InlineData("tune --radio ic-7300 --tuner relay12=x", "--radio: Say which port")]
    [InlineData(
        "tune --radio ic-7300=x --tuner relay12=x --max-key-down 20",
        "--max-key-down: '20' is not a valid duration"
    )]
    [InlineData("serve --radio ic-7300 --antenna 120-80", "--antenna: '120-80' is not an impedance")]
    public void A_mistake_on_the_command_line_exits_2_and_names_the_option(string arguments, string message)
    {
        var ended = Tool.Run(arguments.Split(' ')).ShouldExitWith(2);
        ended.Errors.Should().Contain(message);
        ended.Output.Should().BeEmpty();
    }

    [Theory]
    [InlineData("--tuner", "atu-100")]
    [InlineData("--tuner", "none")]
    [InlineData("--radio", "ic-705", "--tuner", "relay12")]
    public void The_suite_for_any_controller_suits_other_stations(params string[] options) =>
        Tool.Run(["run", "builtin:any-controller", .. options])
            .ShouldExitWith(0)
            .Output.Should()
            .Contain("pass  An easy load");
}
