namespace TunerBench.Simulators.Devices.Dl4jal;

/// <summary>
/// The keypad grammar that both DL4JAL tuners share, with no idea of how keys travel. When idle, one key acts at once;
/// 4 or 5 opens an entry of at most five digits, which * clears, # ends, and a fifth digit ends by itself. A long first
/// key takes one more. What comes out is "7", "42120", "47" or "(9)3".
/// </summary>
internal sealed class Keypad(Action<string> entered)
{
    public const int LongestEntry = 5;

    public string Entry { get; private set; } = "";

    public static bool IsKey(char key) => char.IsAsciiDigit(key) || key is '*' or '#';

    public void Clear() => Entry = "";

    public void Press(char key, bool isLong = false)
    {
        var (next, done) = (Entry, key, isLong) switch
        {
            ("", _, true) => ($"({key})", null),
            ("", '4' or '5', _) => ($"{key}", null),
            ("", _, _) => ("", $"{key}"),
            (_, '*', _) => ("", null),
            (_, '#', _) => ("", Entry),
            (['(', ..] or { Length: LongestEntry - 1 }, _, _) => ("", Entry + key),
            _ => (Entry + key, (string?)null),
        };
        Entry = next;
        if (done is not null)
        {
            entered(done);
        }
    }
}
