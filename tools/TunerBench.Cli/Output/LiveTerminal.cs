using TunerBench.Serving;

namespace TunerBench.Cli.Output;

internal sealed class LiveTerminal : ILiveOutput
{
    /// <summary>Scripts wait for this line, and read the ports from it.</summary>
    public void Ready(IReadOnlyDictionary<string, string> ports) =>
        Terminal.Line(Tone.Good, "ready", $" {string.Join(' ', ports.Select(port => $"{port.Key}={port.Value}"))}");

    public void Traffic(string line) => Terminal.Line(line);

    public void Event(string line) => Terminal.Line(line, Tone.Faint);

    public void Warning(string message) => Terminal.Warning(message);

    public void Note(string message) => Terminal.Line(message, Tone.Notice);
}
