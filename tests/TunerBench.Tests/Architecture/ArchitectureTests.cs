namespace TunerBench.Tests.Architecture;

public class ArchitectureTests
{
    /// <summary>Each project of the product, with the only ones that it may reference.</summary>
    private static readonly Dictionary<string, string> Arrows = new()
    {
        ["drivers/TunerBench.Primitives"] = "",
        ["drivers/TunerBench.Drivers"] = "Primitives",
        ["simulators/TunerBench.Simulators"] = "Primitives",
        ["simulators/TunerBench.Firmware"] = "Simulators",
        ["features/TunerBench.Stations"] = "Drivers Firmware Simulators",
        ["features/TunerBench.Steps"] = "Stations",
        ["tools/TunerBench.Running"] = "Steps",
        ["tools/TunerBench.Reports"] = "Running",
        ["tools/TunerBench.Logs"] = "Reports",
        ["tools/TunerBench.Serving"] = "Reports",
        ["tools/TunerBench.Cli"] = "Logs Serving",
        ["tools/TunerBench.Benchmarks"] = "Cli",
    };

    public static TheoryData<string> Projects => [.. Arrows.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Arrows_between_projects_point_one_way(string folder)
    {
        var project = Load(folder);
        var references = project.References.Select(reference => reference.Name.Split('.')[1]);
        string.Join(' ', references.Order()).Should().Be(Arrows[folder]);
        project.File.Descendants("Compile").Should().BeEmpty("a linked file would share protocol code unseen");
    }

    private static SourceProject Load(string folder) => SourceProject.At(Repository.PathOf(folder));
}
