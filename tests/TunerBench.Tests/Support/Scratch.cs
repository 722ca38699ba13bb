namespace TunerBench.Tests.Support;

/// <summary>A folder for one test. Its name has a space, so every test that uses it also checks that.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("tuner bench ").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public string Feature(string steps, string name = "test.feature") => Write(name, Bench.FeatureText(steps));

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
