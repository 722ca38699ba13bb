using TunerBench.Running.Scenarios;

namespace TunerBench.Logs.Importing;

/// <summary>Steps that come from no file, and so have no line.</summary>
internal static class StepFor
{
    public const string CommentKeyword = "#";

    public static ScenarioStep SetUp(string text) => new("Given", text, Line: 0) { IsSetUp = true };

    public static ScenarioStep Action(string text, string[][]? table = null) => new("When", text, Line: 0, table);

    public static ScenarioStep Check(string text) => new("Then", text, Line: 0) { IsCheck = true };

    public static ScenarioStep Comment(string text) => new(CommentKeyword, text, Line: 0);
}
