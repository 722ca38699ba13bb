using TunerBench.Drivers.Ports;

namespace TunerBench.Tests.Drivers;

public class WindowsPortTests
{
    private static readonly Dictionary<string, string> DeviceMap = new()
    {
        [@"\Device\com0com211"] = "COM21",
        [@"\Device\com0com111"] = "COM20",
        [@"\Device\com0com10"] = "CNCA0",
        [@"\Device\com0com20"] = "CNCB0",
        [@"\Device\com0com13"] = "COM30",
        [@"\Device\Serial0"] = "COM1",
    };

    [Fact]
    public void Both_ends_of_each_whole_pair_are_found() =>
        WindowsPorts.PairsIn(DeviceMap).Should().Equal(("CNCA0", "CNCB0"), ("COM20", "COM21"));

    [Theory]
    [InlineData("COM12", "COM12", null)]
    [InlineData(@"\\.\com20", "COM20", null)]
    [InlineData("cnca0", "COM5001", @"\Device\com0com10")]
    public void A_name_that_SerialPort_refuses_is_given_one_that_it_takes(string given, string opened, string device)
    {
        string target = null;
        WindowsPorts.OpenableName(given, DeviceMap, (_, defined) => target = defined).Should().Be(opened);
        target.Should().Be(device);
    }
}
