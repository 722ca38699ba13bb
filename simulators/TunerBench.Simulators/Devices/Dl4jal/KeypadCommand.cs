using System.Text.RegularExpressions;

namespace TunerBench.Simulators.Devices.Dl4jal;

internal enum KeySource
{
    Local,
    Remote,
}

/// <summary>A row of a keypad's command table.</summary>
/// <param name="Spelling">As the manual writes it.</param>
/// <param name="Pattern">What it matches, with the argument as the group.</param>
/// <param name="Meaning">For people.</param>
internal sealed record KeypadCommand(string Spelling, string Pattern, string Meaning) : CommandInfo(Spelling, Meaning)
{
    private Regex? compiled;

    /// <summary>Null where either keypad may give it.</summary>
    public KeySource? OnlyFrom { get; init; }

    /// <summary>Whether it moves relays, and so is refused under the lock-out.</summary>
    public bool Switches { get; init; }

    /// <summary>Does it at once, and returns the answer's text; one that begins with ! is an error.</summary>
    public Func<Dl4jalTuner, string, string>? Act { get; init; }

    /// <summary>Or takes time. BUSY is answered first, and the readings at the end.</summary>
    public Func<Dl4jalTuner, string, IEnumerable<TimeSpan>>? Work { get; init; }

    public bool IsLongPress => Spelling[0] == '(';

    /// <summary>Null when the entry is not this command, or its value is out of range.</summary>
    public string? ArgumentIn(string entry)
    {
        compiled ??= new($"^{Pattern}$");
        var match = compiled.Match(entry);
        return match.Success ? match.Groups[1].Value : null;
    }
}
