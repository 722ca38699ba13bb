using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Logs.Checking;

/// <summary>The settings of a logged radio, as far as its answers and the acknowledged writes show them.</summary>
internal sealed class LoggedSettings
{
    public const string Frequency = "the frequency";
    public const string Mode = "the mode";
    public const string Level = "the power level";
    public const string Antenna = "the antenna";

    private readonly Dictionary<string, string> values = [];

    /// <summary>Returns the changes. One whose old value the log never showed has no <c>Was</c>.</summary>
    public List<StateEvent> Follow(Exchange exchange)
    {
        List<StateEvent> changes = [];
        var isTaken = exchange.Answers.Any(answer => CivProtocol.Parse(answer.Bytes)?.Body is [CivFrame.Ok]);
        if (exchange.Command is { Civ: { } command } sent && (isTaken || !Pairing.ExpectsAnswer(command)))
        {
            Take(command.Body, Cause.Controller, sent, changes);
            if (command.Body is [0x07 or 0x08, ..])
            {
                // Another VFO or a memory now shows, of which nothing is known.
                values.Remove(Frequency);
                values.Remove(Mode);
            }
        }

        foreach (
            var entry in exchange.Entries.Where(entry =>
                entry is { Frame.Kind: FrameKind.Reply or FrameKind.Broadcast, Problems: [] }
            )
        )
        {
            Take(entry.Civ?.Body ?? [], Cause.Operator, entry, changes);
        }

        return changes;
    }

    private static (string Name, string? Value) Shown(byte[] body) =>
        body switch
        {
            [0x00 or 0x03 or 0x05, .. var data] => (Frequency, $"{Bcd.ReadFrequency(data)?.Hertz}"),
            [0x25, 0x00, .. var data] => (Frequency, $"{Bcd.ReadFrequency(data)?.Hertz}"),
            [0x01 or 0x04 or 0x06, var mode, ..] => (Mode, Vfo.NameOf((Simulators.Devices.Icom.Mode)mode)),
            [0x26, 0x00, var mode, ..] => (Mode, Vfo.NameOf((Simulators.Devices.Icom.Mode)mode)),
            [0x14, 0x0A, .. var data] => (Level, $"{Bcd.ReadLevel(data)}"),
            [0x12, var socket, ..] => (Antenna, $"{socket + 1}"),
            [0x0F, <= 1 and var flag] => ("split", flag == 1 ? "on" : "off"),
            [0x1A, 0x06, var flag, ..] => ("the data mode", flag > 0 ? "on" : "off"),
            _ => ("", null),
        };

    private void Take(byte[] body, Cause cause, Entry entry, List<StateEvent> changes)
    {
        if (Shown(body) is (var name, [_, ..] value) && values.GetValueOrDefault(name) != value)
        {
            changes.Add(
                new("radio", name, value)
                {
                    Was = values.GetValueOrDefault(name),
                    Cause = cause,
                    At = entry.Frame.Start ?? TimeSpan.Zero,
                }
            );
            values[name] = value;
        }
    }
}
