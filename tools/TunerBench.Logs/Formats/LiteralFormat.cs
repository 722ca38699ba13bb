using System.Text.RegularExpressions;

namespace TunerBench.Logs.Formats;

/// <summary>String literals, as Python, C and the shell write bytes.</summary>
internal sealed partial class LiteralFormat : ILogFormat
{
    private readonly Stamps stamps = new();
    private bool sawAny;

    public string Name => "string literals";

    public string Key => "literal";

    public bool Read(string line, Action<Chunk> found)
    {
        if (!line.Contains('\\') && !(sawAny && (line.Contains("b'") || line.Contains("b\""))))
        {
            return false;
        }

        var consumed = 0;
        TimeSpan? time = null;
        foreach (var literal in Literal().Matches(line).Cast<Match>())
        {
            var content = literal.Groups["content"].Value;
            var isOfBytes = literal.Groups["bytes"].Success
                ? sawAny || content.Contains('\\')
                : HighEscape().IsMatch(content);
            if (isOfBytes && Unescaped(content) is [_, ..] bytes)
            {
                var lead = Labels.Lead(line, consumed, literal.Index);
                time ??= stamps.In(lead);
                found(new(bytes, Labels.FromDevice(lead), time));
                consumed = literal.Index + literal.Length;
                sawAny = true;
            }
        }

        return consumed > 0;
    }

    public static byte[] Unescaped(string content) => [.. Letter().Matches(content).Select(ValueOf)];

    private static byte ValueOf(Match letter) =>
        (byte)(
            letter.Value switch
            {
                _ when letter.Groups["hex"].Success => Convert.ToInt32(letter.Groups["hex"].Value, 16),
                _ when letter.Groups["octal"].Success => Convert.ToInt32(letter.Groups["octal"].Value, 8),
                ['\\', var name] when "abtnvfr".IndexOf(name) is >= 0 and var place => '\a' + place,
                @"\e" => '\e',
                var plain => plain[^1],
            }
        );

    [GeneratedRegex("""(?<!\w)(?<bytes>b)?(?<quote>['"])(?<content>(?>(?:\\.|(?!\k<quote>)[^\\]){1,8000}))\k<quote>""")]
    private static partial Regex Literal();

    [GeneratedRegex(@"\\(?:x|u00)f[d-f]|\\37[5-7]", RegexOptions.IgnoreCase)]
    private static partial Regex HighEscape();

    [GeneratedRegex(@"\\(?:x|u00)(?<hex>[0-9a-fA-F]{1,2})|\\(?<octal>[0-7]{1,3})|\\.|.")]
    private static partial Regex Letter();
}
