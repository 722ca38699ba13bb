namespace TunerBench.SystemTests.Support;

internal static class ExampleFirmware
{
    /// <summary>Builds one of the manual's examples, with one piece of its source replaced.</summary>
    public static string Build(Scratch scratch, string name, string good = "#include", string broken = "#include")
    {
        var source = File.ReadAllText(Repository.PathOf($"docs/examples/firmware/{name}.c"));
        source.Should().Contain(good);
        Child
            .Run(
                Outside.Program("avr-gcc", "gcc-avr avr-libc"),
                name == "bridge" ? "-mmcu=atmega328p" : "-mmcu=atmega2560",
                "-Os",
                "-gdwarf-2",
                scratch.Write("source.c", source.Replace(good, broken)),
                "-o",
                scratch["image.elf"]
            )
            .ShouldExitWith(0);
        return scratch["image.elf"];
    }

    /// <summary>Assembles the example for the ATU-100 in the same way. Each call makes files of its own.</summary>
    public static string AssembleTuner(Scratch scratch, string good = "list", string broken = "list")
    {
        var source = File.ReadAllText(Repository.PathOf("docs/examples/firmware/tuner.asm"));
        source.Should().Contain(good);
        var earlier = Directory.GetFiles(scratch.Folder, "tuner*.asm").Length;
        var name = earlier == 0 ? "tuner" : $"tuner{earlier}";
        var file = scratch.Write($"{name}.asm", source.Replace(good, broken));
        Child.Run(Outside.Program("gpasm", "gputils"), file).ShouldExitWith(0);
        return scratch[$"{name}.hex"];
    }
}
