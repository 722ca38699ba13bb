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

    private const string DataMode = "the data mode";
    private const string Filter = "the filter";

    private static readonly string[] OfTheVfo = [Frequency, Mode, DataMode, Filter];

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
                Array.ForEach(OfTheVfo, name => values.Remove(name));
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

    private static IEnumerable<(string Name, string Value)> Shown(byte[] body) =>
        body switch
        {
            [0x00 or 0x03 or 0x05, .. var data] => [(Frequency, $"{Bcd.ReadFrequency(data)?.Hertz}")],
            [0x25, 0x00, .. var data] => [(Frequency, $"{Bcd.ReadFrequency(data)?.Hertz}")],
            [0x01 or 0x04 or 0x06, var mode, .. var filter] => [ModeOf(mode), .. filter.Take(1).Select(FilterOf)],
            [0x26, 0x00, var mode, .. var rest] =>
            [
                ModeOf(mode),
                .. rest.Take(1).Select(DataModeOf),
                .. rest.Skip(1).Take(1).Select(FilterOf),
            ],
            [0x14, 0x0A, .. var data] => [(Level, $"{Bcd.ReadLevel(data)}")],
            [0x12, var socket, ..] => [(Antenna, $"{socket + 1}")],
            [0x0F, <= 1 and var flag] => [("split", flag == 1 ? "on" : "off")],
            [0x1A, 0x06, > 0 and var flag, > 0 and var filter] => [DataModeOf(flag), FilterOf(filter)],
            [0x1A, 0x06, var flag, ..] => [DataModeOf(flag)],
            _ => [],
        };

    private static (string, string) ModeOf(byte mode) => (Mode, Vfo.NameOf((Simulators.Devices.Icom.Mode)mode));

    private static (string, string) FilterOf(byte filter) => (Filter, $"{filter}");

    private static (string, string) DataModeOf(byte flag) =>
        flag switch
        {
            0 => (DataMode, "off"),
            1 => (DataMode, "on"),
            _ => (DataMode, $"D{flag}"),
        };

    private void Take(byte[] body, Cause cause, Entry entry, List<StateEvent> changes)
    {
        var news = Shown(body)
            .Where(shown => shown.Value.Length > 0 && values.GetValueOrDefault(shown.Name) != shown.Value);
        foreach (var (name, value) in news)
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
