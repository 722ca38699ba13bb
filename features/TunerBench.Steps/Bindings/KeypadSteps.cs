using System.Text;
using System.Text.RegularExpressions;
using TunerBench.Simulators.Devices.Dl4jal;
using TunerBench.Simulators.Tracing;
using static TunerBench.Steps.StepFailedException;

namespace TunerBench.Steps.Bindings;

[Binding]
[Description("7. Tuners")]
internal sealed class KeypadSteps(Station station)
{
    private static readonly TimeSpan LongestSearch = TimeSpan.FromSeconds(60);

    private Dl4jalTuner Tuner => station.TunerAs<Dl4jalTuner>("the PicATU500 and the SymTuner750");

    [Step(
        "the operator presses {text} on the tuner",
        "the operator presses \"57#\" on the tuner",
        Note = "On its own keypad, not the remote's."
    )]
    public void PressLocally(string keys)
    {
        foreach (Match key in Regex.Matches(Checked(keys), @"\((.)\)|."))
        {
            Tuner.Keypad.Press(key.Value.Trim('(', ')')[0], key.Groups[1].Success);
        }
    }

    [Step("the remote sends {text}", "the remote sends \"42120\"", Note = "A long press is written (9).")]
    public void Send(string keys) => station.ProbeOn(Role.Tuner).Send(AsciiTransport.Encode(Checked(keys)));

    [Step(
        "the keys {text} are answered {text}",
        "the keys \"413#\" are answered \"OK 413 L=0 C=0 V=3\"",
        Note = "The start of the answer, once any search has ended."
    )]
    public void Exchange(string keys, string expected)
    {
        var probe = station.ProbeOn(Role.Tuner);
        probe.Forget();
        Send(keys);
        string line;
        do
        {
            line = Encoding
                .Latin1.GetString(probe.Take(unread => unread.IndexOf((byte)'\n') + 1, LongestSearch))
                .TrimEnd();
        } while (line.StartsWith("BUSY", StringComparison.Ordinal));

        Unless(
            expected.Length > 0 && (line + " ").StartsWith(expected + " ", StringComparison.OrdinalIgnoreCase),
            $"{expected} for the keys {keys}",
            line.Length > 0 ? line : "no answer"
        );
    }

    [Step(
        "these keys are answered:?",
        "these keys are answered",
        Note = "A table with the columns keys and answer; others are comments."
    )]
    public void Exchanges(Table table) =>
        Arguments.Pairs(table, "keys", "answer").ForEach(row => Exchange(row.First, row.Second));

    [Step("the tuner shows {text}", "the tuner shows \"OK 57\"", Note = "The start of its display.")]
    public void CheckDisplay(string text) =>
        Unless(Tuner.Display.StartsWith(text, StringComparison.OrdinalIgnoreCase), text, Tuner.Display);

    private static string Checked(string keys) =>
        Regex.IsMatch(keys, @"^([0-9*#]|\([0-9]\))+$")
            ? keys
            : throw new InputException(
                $"'{keys}' is not a run of keys. They are 0 to 9, * and #; a long press is written (9)."
            );
}
