using System.Text.RegularExpressions;

namespace TunerBench.Simulators.Antennas;

/// <summary>Reads an antenna's sweep. The content decides the format; the name's ending only settles what the content leaves open.</summary>
internal static partial class AntennaFile
{
    public const int MostMegabytes = 32;

    public static Sweep Load(string path) => Parse(path, TextFile.Read(path, MostMegabytes));

    public static Sweep Parse(string name, string text)
    {
        var sweep = new SweepBuilder(name);
        var lines = text.Split('\n');
        var ending = TouchstoneEnding().Match(name);
        if (text.Contains('\0'))
        {
            throw new InputException(
                $"{name}: this is not a text file. From a spreadsheet or an analyser, export CSV or Touchstone."
            );
        }

        if (text.TrimStart().StartsWith('{'))
        {
            RigExpertReader.Read(sweep, text);
        }
        else if (
            ending.Success
            || lines
                .Select(TouchstoneReader.WithoutComment)
                .Any(line => line.Length > 2 && TouchstoneReader.IsOptionLine(line) && !line.Contains(';'))
        )
        {
            new TouchstoneReader(
                sweep,
                ending.Success ? int.Parse(ending.Groups[1].Value, CultureInfo.InvariantCulture) : 1
            ).Read(lines);
        }
        else
        {
            new CsvReader(sweep, lines).Read();
        }

        return sweep.Build();
    }

    [GeneratedRegex(@"\.[szy]([1-9][0-9]?)p$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TouchstoneEnding();
}
