using TunerBench.Simulators.Devices.KeyLine;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;
using TunerBench.Steps.Stations;

namespace TunerBench.Running.Exploring;

/// <summary>
/// Draws faults for one scenario. It learns from an undisturbed run which commands there are to aim at and how long the
/// carrier lasts, so it needs no hint about the controller. Every fault ends: by its count, or after its time.
/// </summary>
internal sealed class FaultMenu
{
    private static readonly int[] Delays = [20, 60, 150, 350, 700, 1500];
    private static readonly int[] Outages = [10, 100, 500, 2000, 2000, 5000, 30_000];
    private static readonly int[] Spells = [100, 500, 3000, 30_000];
    private static readonly int[] Counts = [1, 1, 1, 1, 2, 3];

    private readonly List<Func<SeededRandom, DrawnFault>> dishes = [];
    private readonly Dictionary<Role, List<Target>> targets = [];
    private readonly int keyedMilliseconds;

    public FaultMenu(Station undisturbed)
    {
        var traffic = undisturbed.Traffic();
        var keyEdges = undisturbed.World.Trace.Events.Where(happened => happened is LineEvent { Line: "PTT" }).ToList();
        keyedMilliseconds = keyEdges is [var on, var off, ..] ? (int)(off.At - on.At).TotalMilliseconds : 1000;
        foreach (var wire in traffic.GroupBy(frame => frame.Wire))
        {
            targets[wire.Key] = Targets([.. wire], undisturbed.ProtocolOf(wire.Key));
            AddLineFaults(wire.Key, wire.Key == Role.Tuner && undisturbed.Tuner.RunsFirmware ? 0 : 1);
        }

        if (undisturbed.SimulatedRadio is { } radio)
        {
            AddRadioFaults(radio.Address);
        }

        if (undisturbed.SimulatedTuner is { } tuner)
        {
            AddTunerFaults(tuner);
        }
    }

    /// <summary>One to five faults; fewer are likelier.</summary>
    public List<DrawnFault> Draw(long seed)
    {
        var (random, drawn) = (new SeededRandom(seed, "explore"), new List<DrawnFault>());
        while (dishes.Count > 0 && (drawn.Count == 0 || (drawn.Count < 5 && random.Chance(0.6))))
        {
            drawn.Add(random.Pick(dishes)(random));
        }

        return [.. drawn.DistinctBy(fault => fault.Step)];
    }

    /// <summary>Each kind of command is one target, so that the single unkey is not lost among a hundred polls.</summary>
    private static List<Target> Targets(List<Frame> frames, Protocol protocol) =>
        [
            .. from exchange in frames.Zip(frames.Skip(1).Append(null))
            where exchange.First is { Kind: FrameKind.Command, From: "controller" }
            let key = protocol.KeyOf(exchange.First.Bytes)
            group exchange by Hex.Format(
                key.AsSpan(0, Math.Min(key.Length, exchange.First.Wire == Role.Radio ? 3 : 1))
            ) into same
            select new Target(
                Hex.Parse(same.Key),
                same.Count(),
                same.First().First.Bytes,
                same.First().Second?.Bytes ?? same.First().First.Bytes
            ),
        ];

    /// <summary>Faults in a device's logic get the weight <paramref name="inside"/>, which is 0 where firmware is that logic.</summary>
    private void AddLineFaults(Role role, int inside)
    {
        var name = role.Name();
        var (reply, to) =
            role == Role.Radio ? ("the reply to {commands}", "") : ("the tuner's reply to {commands}", " to the tuner");
        static string Flipped(SeededRandom random, byte[] frame, out int place) =>
            $"{frame[(place = 1 + random.Below(frame.Length)) - 1] ^ (1 << random.Below(8)):X2}";
        Aimed(role, "command missed", (_, _) => DrawnFault.Missed(role).Template, weight: 2);
        Aimed(role, "command refused", (_, _) => $"the {name} refuses {{commands}}", weight: inside);
        Aimed(
            role,
            "command not applied",
            (_, _) => $"the {name} acknowledges {{commands}} but does not apply it",
            weight: inside
        );
        Aimed(role, "command byte lost", (random, target) =>
            $"byte {1 + random.Below(target.Command.Length)} of {{commands}}{to} is lost"
        );
        Aimed(role, "command byte doubled", (random, target) =>
            $"byte {1 + random.Below(target.Command.Length)} of {{commands}}{to} is doubled"
        );
        Aimed(role, "command byte corrupted", (random, target) =>
            Flipped(random, target.Command, out var place) is var value
                ? $"byte {place} of {{commands}}{to} becomes \"{value}\""
                : ""
        );
        Aimed(role, "command split", (_, _) => $"the {name}'s adapter splits {{commands}} by {{length}}", [5, 16, 60]);
        Aimed(role, "reply lost", (_, _) => $"{reply} is lost");
        Aimed(role, "reply late", (_, _) => $"{reply} is {{length}} late", Delays);
        Aimed(role, "reply in the wrong shape", (_, _) => $"{reply} is in the wrong shape", weight: inside);
        Aimed(role, "reply byte lost", (random, target) =>
            $"byte {1 + random.Below(target.Reply.Length)} of {reply} is lost"
        );
        Aimed(role, "reply byte doubled", (random, target) =>
            $"byte {1 + random.Below(target.Reply.Length)} of {reply} is doubled"
        );
        // Damage that comes out the same three times in a row is no longer noise, and no protocol here could see through it.
        Aimed(
            role,
            "reply byte corrupted",
            (random, target) =>
                Flipped(random, target.Reply, out var place) is var value
                    ? $"byte {place} of {reply} becomes \"{value}\""
                    : "",
            mostInARow: 2
        );
        Aimed(
            role,
            "reply byte late",
            (random, target) => $"{reply} pauses for {{length}} after byte {1 + random.Below(target.Reply.Length)}",
            Delays
        );
        Aimed(role, "noise", (random, target) =>
            $"noise \"{Hex.Format([.. Enumerable.Range(0, 1 + random.Below(6)).Select(_ => random.Chance(0.5) ? random.Pick(target.Reply) : (byte)random.Below(256))])}\" comes before {reply}"
        );
        Standing(
            role,
            "adapter latency",
            random => $"the {name}'s adapter delivers in pieces {random.Pick([2, 16, 50])} ms apart for {{length}}",
            [30_000]
        );
        Standing(role, "link ignores cancellation", _ => $"the {name}'s link ignores cancellation");
        Timed(role, "port vanishes", $"the {name}'s port vanishes for {{length}} {{moment}}", Outages);
        Timed(
            role,
            "port vanishes silently",
            $"the {name}'s port vanishes silently for {{length}} {{moment}}",
            Outages
        );
        Timed(role, "wrong baud", $"the {name}'s port runs at 14400 baud for {{length}} {{moment}}", [20, 200, 1000]);
    }

    private void AddRadioFaults(byte address)
    {
        string Foreign(SeededRandom random) =>
            random.Pick([
                $"FE FE 00 {address:X2} 00 00 00 10 07 00 FD",
                $"FE FE E5 {address:X2} 1C 00 00 FD",
                $"FE FE E5 {address:X2} FB FD",
                "FE FE E0 5A FB FD",
            ]);
        Aimed(Role.Radio, "foreign frame", (random, _) =>
            $"the frame \"{Foreign(random)}\" comes before the {random.Pick(["echo of", "reply to"])} {{commands}}"
        );
        Aimed(Role.Radio, "collision", (random, _) =>
            $"{{commands}} collides with \"FE FE {address:X2} E5 {random.Pick(["03", "04", "15 02", "1C 00"])} FD\""
        );
        Standing(Role.Radio, "RTS or DTR wired to PTT", random => $"{random.Pick(["RTS", "DTR"])} is wired to PTT");
        Timed(Role.Radio, "unkeys itself", "the radio unkeys itself {moment}");
        Timed(Role.Radio, "standby", "the radio goes to standby {moment}");
    }

    private void AddTunerFaults(Simulators.Devices.Tuner tuner)
    {
        var network = tuner.Relays.Network;
        if (!tuner.RunsFirmware)
        {
            Standing(Role.Tuner, "never finishes", _ => "the tuner never finishes for {length}", Spells);
            Standing(Role.Tuner, "never acknowledges", _ => "the tuner never acknowledges for {length}", Spells);
        }

        Standing(
            Role.Tuner,
            "stuck relay",
            random =>
                $"relay L{1 + random.Below(network.Coils.Relays)} is stuck {random.Pick(["on", "off"])} for {{length}}",
            [60_000]
        );
        Standing(
            Role.Tuner,
            "slow relays",
            random => $"the relays take {random.Pick([30, 60, 120])} ms to settle for {{length}}",
            Spells
        );
        Standing(
            Role.Tuner,
            "detector wrong",
            random => $"the detector reads SWR {random.Pick([1, 3, 9])} for {{length}}",
            Spells
        );
        Standing(Role.Tuner, "detector stale", _ => "the detector is stale for {length}", Spells);
        Standing(Role.Tuner, "detector miswired", _ => "the detector is miswired for {length}", Spells);
        Timed(Role.Tuner, "power cycle", "the tuner is power-cycled {moment}");
        Timed(Role.Tuner, "power cycle, memory lost", "the tuner is power-cycled and loses its memory {moment}");
        if (tuner is KeyLineTuner)
        {
            Standing(
                Role.Tuner,
                "stuck KEY",
                random => $"KEY is stuck low{random.Pick(["", " while keyed"])} for {{length}}",
                Spells
            );
        }

        if (network.Capacitors.IsMotorDriven)
        {
            Standing(
                Role.Tuner,
                "lost motor steps",
                random => $"the motor loses {1 + random.Below(40)} steps on every move for {{length}}",
                Spells
            );
        }
    }

    private void Aimed(
        Role role,
        string kind,
        Func<SeededRandom, Target, string> template,
        int[]? lengths = null,
        int weight = 1,
        int mostInARow = int.MaxValue
    ) =>
        dishes.AddRange(
            Enumerable.Repeat<Func<SeededRandom, DrawnFault>>(
                random =>
                {
                    var target = random.Pick(targets[role]);
                    return new($"{role.Name()}: {kind}", template(random, target), role)
                    {
                        Prefix = target.Prefix,
                        First = random.Chance(0.4) ? 1 : 1 + random.Below(target.Times),
                        Count = Math.Min(mostInARow, random.Pick(Counts)),
                        Milliseconds = random.Pick(lengths ?? [0]),
                    };
                },
                targets.GetValueOrDefault(role) is [_, ..] ? weight : 0
            )
        );

    private void Standing(Role role, string kind, Func<SeededRandom, string> template, int[]? lengths = null) =>
        dishes.Add(random =>
            new($"{role.Name()}: {kind}", template(random), role) { Milliseconds = random.Pick(lengths ?? [0]) }
        );

    private void Timed(Role role, string kind, string template, int[]? lengths = null) =>
        dishes.Add(random =>
        {
            var fault = new DrawnFault($"{role.Name()}: {kind}", template, role)
            {
                Milliseconds = random.Pick(lengths ?? [0]),
            };
            return
                targets.GetValueOrDefault(role) is [_, ..] known
                && random.Chance(0.5)
                && random.Pick(known) is var target
                ? fault with
                {
                    Prefix = target.Prefix,
                    First = 1 + random.Below(target.Times),
                }
                : fault with
                {
                    KeyedMilliseconds = random.Below(keyedMilliseconds + 100),
                };
        });

    private sealed record Target(byte[] Prefix, int Times, byte[] Command, byte[] Reply);
}
