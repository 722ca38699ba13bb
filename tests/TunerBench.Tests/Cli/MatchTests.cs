using TunerBench.Drivers.Matching;
using TunerBench.Drivers.Relay12;
using TunerBench.Running.Tuning;

namespace TunerBench.Tests.Cli;

public class MatchTests
{
    [Fact]
    public void A_given_setting_has_the_swr_that_the_tables_imply()
    {
        // 570 nH and 29 pF at 7.1 MHz: 50+j25.43 ohms with 1.294 mS across it is 53.22+j22.73.
        var json = Match("--frequency 7100kHz --antenna 50 --l 0 --c 0 --side radio");
        json.GetProperty("swr").GetDouble().Should().BeApproximately(1.555, 0.001);
        json.GetProperty("load").GetProperty("r").GetDouble().Should().Be(50);
    }

    [Fact]
    public void The_best_setting_gives_its_swr_when_asked_for_again()
    {
        var best = Match("--frequency 7.1MHz --antenna 120-j80");
        best.GetProperty("swr").GetDouble().Should().BeLessThan(1.01);
        Match(
                $"--frequency 7.1MHz --antenna 120-j80 --l {best.GetProperty("l")} --c "
                    + $"{best.GetProperty("c")} --side {best.GetProperty("side")}"
            )
            .GetRawText()
            .Should()
            .Be(best.GetRawText());
    }

    [Fact]
    public void With_no_frequency_every_band_gets_a_row() =>
        Match("--antenna doublet-31m").GetProperty("bands").GetArrayLength().Should().Be(10);

    [Theory]
    [InlineData("--antenna 50 --l 1", "go together")]
    [InlineData("--antenna 50 --l 4096 --c 0 --side radio", "--l: '4096' is not a valid code")]
    [InlineData("--antenna dipole-40m --frequency 50MHz", "outside the sweep")]
    [InlineData("--antenna dipole40", "Did you mean 'dipole-40m'")]
    public void A_mistake_exits_2(string arguments, string message) =>
        Tool.Run($"match --tuner relay12 {arguments}".Split(' ')).ShouldExitWith(2).Errors.Should().Contain(message);

    [Fact]
    public void A_memory_file_of_version_1_reads_and_is_written_the_same()
    {
        using var scratch = new Scratch();
        var stored = Repository.PathOf("tests/TunerBench.Tests/Stored/memory-1.json");
        var memory = MemoryFile.Read(stored);
        memory
            .All.Should()
            .Equal(new RememberedMatch(new(7_100_000), 2, new(69, 291, CapacitorSide.Antenna), new(1.05)));
        MemoryFile.Write(scratch["copy.json"], memory);
        File.ReadAllText(scratch["copy.json"]).Should().Be(File.ReadAllText(stored));
        FluentActions
            .Invoking(() => MemoryFile.Read(scratch.Write("other.json", "{\"name\": 1}")))
            .Should()
            .Throw<InputException>();
    }

    private static System.Text.Json.JsonElement Match(string arguments) =>
        Tool.Run($"match --tuner RELAY12 --ideal --json {arguments}".Split(' ')).ShouldExitWith(0).Json;
}
