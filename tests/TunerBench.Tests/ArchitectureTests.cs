using System.Xml.Linq;

namespace TunerBench.Tests;

public class ArchitectureTests
{
    [Theory]
    [InlineData("drivers/TunerBench.Primitives", "")]
    [InlineData("drivers/TunerBench.Drivers", "Primitives")]
    [InlineData("simulators/TunerBench.Simulators", "Primitives")]
    [InlineData("simulators/TunerBench.Firmware", "Simulators")]
    [InlineData("features/TunerBench.Steps", "Drivers Firmware Simulators")]
    [InlineData("tools/TunerBench.Cli", "Steps")]
    public void Arrows_point_one_way(string project, string allowed)
    {
        var file = XDocument.Load(Repository.PathOf($"{project}/{Path.GetFileName(project)}.csproj"));
        var references = file.Descendants("ProjectReference")
            .Select(reference => reference.Attribute("Include").Value.Split('.')[^2]);
        string.Join(' ', references.Order()).Should().Be(allowed);
        file.Descendants("Compile")
            .Should()
            .BeEmpty("linking a source file would share protocol code behind the references' back");
    }
}
