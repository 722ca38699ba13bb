using System.Text.RegularExpressions;

namespace TunerBench.Benchmarks;

/// <summary>One of the manual's examples, with the way to make mutants of it and to run them.</summary>
/// <param name="File">Beside this program.</param>
/// <param name="Mutations">For its language.</param>
/// <param name="ControllerFor">Gives --controller for a source file; null if that does not compile.</param>
internal sealed record MutatedExample(string File, Mutation[] Mutations, Func<string, string?> ControllerFor)
{
    public static MutatedExample Program { get; } =
        new("tune.py", Mutation.ForPython, path => $"program:/usr/bin/python3 '{path}' {{radio}} {{tuner}}");

    public static MutatedExample Firmware { get; } = new("bridge.c", Mutation.ForC, CompileForUno);

    public string Source => System.IO.File.ReadAllText(Path.Combine(AppContext.BaseDirectory, File));

    public List<Mutant> Mutants => Mutation.AllOf(Source, Mutations);

    /// <summary>The mutants that docs/mutants.md lists under this example's name, each with a reason.</summary>
    public HashSet<(int Line, string Change)> Explained
    {
        get
        {
            var page = System.IO.File.ReadLines(Path.Combine(AppContext.BaseDirectory, "mutants.md"));
            var section = page.SkipWhile(line => line != $"## {File}")
                .Skip(1)
                .TakeWhile(line => !line.StartsWith("## ", StringComparison.Ordinal));
            var rows = section
                .Select(line => Regex.Match(line, @"^\| (\d+) \| (.+?) \| \S.* \|$"))
                .Where(row => row.Success);
            return
            [
                .. rows.Select(row =>
                    (
                        int.Parse(row.Groups[1].Value, CultureInfo.InvariantCulture),
                        row.Groups[2].Value.Replace(@"\|", "|")
                    )
                ),
            ];
        }
    }

    /// <summary>A function that has lost its last return may do anything, so it does not count as compiling.</summary>
    private static string? CompileForUno(string path)
    {
        var image = Path.ChangeExtension(path, "elf");
        using var compiler = new ToolProcess(
            "avr-gcc",
            ["-mmcu=atmega328p", "-Os", "-Werror=return-type", path, "-o", image]
        );
        compiler.Process.WaitForExit();
        return compiler.Process.ExitCode == 0 ? $"firmware:{image}" : null;
    }
}
