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

    private bool NextKeyIsLast => Entry.StartsWith('(') || Entry.Length == LongestEntry - 1;

    public static bool IsKey(char key) => char.IsAsciiDigit(key) || key is '*' or '#';

    public void Clear() => Entry = "";

    public void Press(char key, bool isLong = false)
    {
        if (Entry.Length == 0)
        {
            PressFirst(key, isLong);
        }
        else if (key == '*')
        {
            Clear();
        }
        else if (key == '#')
        {
            Finish(Entry);
        }
        else if (NextKeyIsLast)
        {
            Finish(Entry + key);
        }
        else
        {
            Entry += key;
        }
    }

    private void PressFirst(char key, bool isLong)
    {
        if (isLong)
        {
            Entry = $"({key})";
        }
        else if (key is '4' or '5')
        {
            Entry = $"{key}";
        }
        else
        {
            Finish($"{key}");
        }
    }

    private void Finish(string entry)
    {
        Clear();
        entered(entry);
    }
}
