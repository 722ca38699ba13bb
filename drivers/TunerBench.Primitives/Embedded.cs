namespace TunerBench;

/// <summary>Text files that are built into an assembly.</summary>
internal static class Embedded
{
    /// <summary>Reads from the assembly that <paramref name="owner"/> is in.</summary>
    public static string Text(Type owner, string name)
    {
        var stream = owner.Assembly.GetManifestResourceStream(name)
            ?? throw new FileNotFoundException($"{name} is not built into {owner.Assembly.GetName().Name}.");
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
