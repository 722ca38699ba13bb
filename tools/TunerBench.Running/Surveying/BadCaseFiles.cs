namespace TunerBench.Running.Surveying;

internal static class BadCaseFiles
{
    /// <summary>
    /// Returns their paths. A file of a kind that no longer occurs is left, since it is now a test that passes.
    /// </summary>
    public static List<string> Write(Survey survey, string folder, string howToRun) =>
        BadCase
            .AllIn(survey)
            .ConvertAll(example =>
            {
                var path = Path.Combine(folder, $"{example.Kind.Name}.feature");
                OutputFile.Write(path, example.ToFeature(howToRun));
                return path;
            });
}
