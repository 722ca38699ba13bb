namespace TunerBench.Simulators.Rf;

/// <summary>Reads an antenna's sweep from a file.</summary>
internal static class AntennaFile
{
    public const int MostMegabytes = 32;

    public static Sweep Load(string path) => Parse(path, TextFile.Read(path, MostMegabytes));

    public static Sweep Parse(string name, string text)
    {
        var sweep = new SweepBuilder(name);
        new TouchstoneReader(sweep, 1).Read(text.Split('\n'));
        return sweep.Build();
    }
}
