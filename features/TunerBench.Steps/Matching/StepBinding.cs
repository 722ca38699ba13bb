using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;

namespace TunerBench.Steps.Matching;

/// <summary>One of our steps, with the method that carries it out.</summary>
internal sealed class StepBinding(StepAttribute step, MethodInfo method)
{
    private readonly string[] needed = [.. NeededWords(step.Words).OrderByDescending(word => word.Length)];

    public StepAttribute Step => step;

    public MethodInfo Method => method;

    public bool IsState => method.IsDefined(typeof(StateAttribute));

    private Regex Pattern => field ??= StepAttribute.Compile(step.Words);

    /// <summary>
    /// Null if the sentence is not this step's. Its words are looked for first, the longest and so the rarest
    /// leading, which spares most patterns.
    /// </summary>
    public BoundStep? Bind(string text, string lowerCase)
    {
        foreach (var word in needed)
        {
            if (!lowerCase.Contains(word, StringComparison.Ordinal))
            {
                return null;
            }
        }

        var match = Pattern.Match(text);
        return match.Success ? new(method, [.. match.Groups.Values.Skip(1).Select(group => group.Value)]) : null;
    }

    /// <summary>
    /// The runs of letters that stand outside every group, class and placeholder, and are not optional.
    /// </summary>
    private static string[] NeededWords(string expression)
    {
        var outside = new StringBuilder();
        var depth = 0;
        for (var at = 0; at < expression.Length; at++)
        {
            var letter = expression[at];
            var isOptional = at + 1 < expression.Length && expression[at + 1] is '?' or '*';
            outside.Append(depth == 0 && char.IsAsciiLetter(letter) && !isOptional ? letter : ' ');
            at += letter == '\\' ? 1 : 0;
            depth += letter is '(' or '[' or '{' ? 1 : 0;
            depth -= letter is ')' or ']' or '}' ? 1 : 0;
        }

        return outside.ToString().ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
