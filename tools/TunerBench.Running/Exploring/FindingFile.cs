using System.Text.RegularExpressions;
using TunerBench.Running.Features;
using TunerBench.Simulators.Antennas;
using TunerBench.Stations;
using TunerBench.Stations.Kinds;

namespace TunerBench.Running.Exploring;

/// <summary>Writes a finding as a feature file that fails now, needs no seed, and passes once the controller is mended.</summary>
internal static partial class FindingFile
{
    public static string Write(Finding finding, string folder, string? controller, StationOptions options)
    {
        var isBuiltIn = controller?.Contains(':') == false;
        var steps = finding
            .Subject.StepsWith(finding.Trial.Faults)
            .Where(step => controller is null || !ControllerStep().IsMatch(step.Text))
            .Select(step =>
                step with
                {
                    Text = AntennaStep()
                        .Replace(step.Text, match =>
                            $"{match.Groups[1]}\"{Carry(match.Groups[2].Value, finding.Subject.Scenario.File.Folder, folder)}\""
                        ),
                }
            )
            .Concat(
                finding
                    .Trial.Broken.Where(breach => breach.Rule != Subject.Crash)
                    .Select(breach => new ScenarioStep("Then", $"the rule \"{breach.Rule}\" holds", 0)
                    {
                        IsCheck = true,
                    })
            );
        string[] opening =
        [
            .. isBuiltIn ? [$"the controller is {controller}"] : Array.Empty<string>(),
            .. options.IsIdeal ? ["the parts are ideal"] : Array.Empty<string>(),
        ];
        string[] notes =
        [
            $"Found by 'tunerbench explore' in \"{finding.Subject.Scenario.Name}\"{(finding.Seed is { } seed ? $" at seed {seed}, and shrunk" : ", with no added fault")}.",
            $"What went wrong: {finding.Breach.Split('\n')[0]}",
            .. controller is not null && !isBuiltIn ? ["Run it with the same --controller."] : Array.Empty<string>(),
        ];
        var slug = Regex.Replace(
            string.Join('-', finding.Causes.Prepend(finding.Rule)).ToLowerInvariant(),
            "[^a-z0-9]+",
            "-"
        );
        var path = Path.Combine(folder, $"{slug[..Math.Min(slug.Length, 200)]}.feature");
        var title =
            finding.Trial.Faults.Count == 0 ? "with no fault at all" : $"under {string.Join(" and ", finding.Causes)}";
        OutputFile.Write(
            path,
            FeatureWriter.Write(
                $"{finding.Rule} breaks",
                title,
                notes,
                opening.Select(text => new ScenarioStep("Given", text, 0) { IsSetUp = true }).Concat(steps)
            )
        );
        return path;
    }

    /// <summary>The antenna's file goes along, so that the folder can be attached to a bug report.</summary>
    private static string Carry(string name, string from, string folder)
    {
        var source = AntennaLibrary.PathOf(name, from);
        if (!File.Exists(source))
        {
            return name;
        }

        var text = TextFile.Read(source, AntennaFile.MostMegabytes);
        var carried =
            $"antennas/{Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(text)))[..6]}-{Path.GetFileName(source)}";
        OutputFile.Write(Path.Combine(folder, carried), text);
        return carried;
    }

    [GeneratedRegex(@"^the\s+controller\s+is\s", RegexOptions.IgnoreCase)]
    private static partial Regex ControllerStep();

    [GeneratedRegex("""^((?:the|an?)\s+antenna\s+)["“„](.*)["”“]$""", RegexOptions.IgnoreCase)]
    private static partial Regex AntennaStep();
}
