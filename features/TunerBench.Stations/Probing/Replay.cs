using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;
using TunerBench.Steps;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Probing;

/// <summary>
/// Plays a controller's side of a conversation at its own pace. Everything that a device sends before its next command
/// has to be exactly what is expected, while the other device's traffic may go on meanwhile.
/// </summary>
internal sealed class Replay(Station station)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Silence = Duration.Ms(30);

    private readonly Dictionary<Role, Pending> pending = [];
    private TimeSpan? lastStart;
    private int rows;

    /// <summary>When set, it is told of each row that differs, by its place among all rows, and nothing fails.</summary>
    public Action<int, byte[]>? Differs { get; set; }

    /// <summary>With no command, the device is made to send the expected bytes unasked.</summary>
    public void Play(Role role, TimeSpan after, byte[] command, TimeSpan? gap, byte[] expected)
    {
        Settle(role, until: lastStart + after);
        station.Clock.RunFor(Duration.Max(TimeSpan.Zero, (lastStart + after - station.Clock.Now) ?? TimeSpan.Zero));
        lastStart = station.Clock.Now;
        var (probe, wire) = (station.ProbeOn(role), station.World.WireOf(role));
        probe.Forget();
        probe.KeepsEcho = true;
        pending[role] = new(rows++, command, wire.Echoes ? command.Length : 0, expected);
        if (command.Length > 0)
        {
            probe.Send(command, gap);
            return;
        }

        _ = role == Role.Radio ? station.Radio : (object)station.Tuner;
        wire.DeviceTap.Send(expected);
        if (
            role == Role.Radio
            && CivProtocol.Parse(expected) is { To: 0, Body: [0x00 or 0x01, .. var data] and var body } broadcast
            && broadcast.From == station.Radio.Address
        )
        {
            // The radio is now in the state that it announced.
            byte[] write = [(byte)(body[0] + 5), .. data];
            CivCommands.Find(write)!.Execute(station.Radio, write);
        }
    }

    public void Settle()
    {
        Settle(Role.Radio, null);
        Settle(Role.Tuner, null);
    }

    private void Settle(Role role, TimeSpan? until)
    {
        if (!pending.Remove(role, out var row))
        {
            return;
        }

        var (probe, wire) = (station.ProbeOn(role), station.World.WireOf(role));
        station.Clock.RunUntil(
            () => probe.Unread.Count >= row.EchoLength + row.Expected.Length && wire.Sending == 0,
            LongestWait
        );
        station.Clock.RunFor(
            Duration.Max(
                row.Expected.Length == 0 ? Silence : TimeSpan.Zero,
                (until - station.Clock.Now) ?? TimeSpan.Zero
            )
        );
        byte[] actual = [.. probe.Unread.Skip(row.EchoLength)];
        probe.Forget();
        probe.KeepsEcho = false;
        if (!actual.SequenceEqual(row.Expected))
        {
            static string Spell(byte[] bytes) => bytes.Length == 0 ? "nothing" : Hex.Format(bytes);
            StepFailedException.Unless(
                Differs is not null,
                $"{Spell(row.Expected)} in answer to {Spell(row.Command)}",
                Spell(actual)
            );
            Differs!(row.Place, actual);
        }
    }

    private sealed record Pending(int Place, byte[] Command, int EchoLength, byte[] Expected);
}
