using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Steps.Bindings;

[Binding]
[Description("5b. Faults on a line")]
internal sealed class LineFaultSteps(Station station, ScenarioContext scenario) : FaultSteps(station, scenario)
{
    private const string WhichByte = @"(?:a byte|byte (\d+))";
    private const string Reply = "the (?:{device}'s )?repl(?:y|ies) to {commands}";

    [Step(
        WhichByte + " of {commands}(?: to the {device})? (?:is (lost|corrupted|doubled)|becomes {text}){when}",
        "a byte of the first command \"1C 00 00\" is corrupted",
        Note = "Or is lost, is doubled, becomes \"FF\". \"byte 5\" counts from the frame's start. Add \"to the tuner\" after the command for that wire."
    )]
    public void DamageCommand(
        string? place,
        string commands,
        string? device,
        string? how,
        string? value,
        string? when
    ) =>
        Plan(
            Arguments.Is(how, "lost") ? FaultKind.CommandByteLost
                : Arguments.Is(how, "doubled") ? FaultKind.CommandByteDoubled
                : FaultKind.CommandByteCorrupted,
            RoleOr(device),
            commands,
            when,
            amount: Place(place),
            bytes: OneByte(how, value)
        );

    [Step(
        WhichByte + " of " + Reply + " (?:is (lost|corrupted|doubled)|becomes {text}){when}",
        "byte 5 of the reply to the first command \"1C 00 00\" becomes \"FA\"",
        Note = "Or the tuner's reply, here and below."
    )]
    public void DamageReply(string? place, string? device, string commands, string? how, string? value, string? when) =>
        Plan(
            Arguments.Is(how, "lost") ? FaultKind.ReplyByteLost
                : Arguments.Is(how, "doubled") ? FaultKind.ReplyByteDoubled
                : FaultKind.ReplyByteCorrupted,
            RoleOr(device),
            commands,
            when,
            amount: Place(place),
            bytes: OneByte(how, value)
        );

    [Step(
        Reply + @" pauses? for {quantity}(?: after byte (\d+))?{when}",
        "the reply to every command pauses for 16 ms after byte 4"
    )]
    public void PauseReply(string? device, string commands, string length, string? place, string? when) =>
        Plan(FaultKind.ReplyByteLate, RoleOr(device), commands, when, Duration.Parse(length), Place(place));

    [Step(
        "(?:the )?noise(?: {text})? comes before " + Reply + "{when}",
        "noise comes before the reply to 10% of commands",
        Note = "Seeded bytes, or the ones given: noise \"FE 00\"."
    )]
    public void AddNoise(string? hex, string? device, string commands, string? when) =>
        Plan(FaultKind.Noise, RoleOr(device), commands, when, bytes: Hex.Parse(hex ?? ""));

    [Step(
        "the frame {text} comes before the (echo of|reply to) {commands}{when}",
        "the frame \"FE FE E1 94 03 00 00 10 07 00 FD\" comes before the echo of every command",
        Note = "Or before the reply to."
    )]
    public void AddForeignFrame(string hex, string place, string commands, string? when) =>
        Plan(
            place.StartsWith("echo", StringComparison.OrdinalIgnoreCase)
                ? FaultKind.ForeignFrameBeforeEcho
                : FaultKind.ForeignFrame,
            Role.Radio,
            commands,
            when,
            bytes: Arguments.SomeBytes(hex)
        );

    [Step(
        "{commands} collides? with {text}{when}",
        "the first command \"05\" collides with \"FE FE 94 E1 05 00 00 30 21 00 FD\"",
        Note = "The wire carries the two ANDed."
    )]
    public void Collide(string commands, string hex, string? when) =>
        Plan(FaultKind.Collision, Role.Radio, commands, when, bytes: Arguments.SomeBytes(hex));

    [Step(
        "the {device}'s adapter delivers in pieces {quantity} apart{when}",
        "the radio's adapter delivers in pieces 16 ms apart",
        Note = "Splits and joins frames, as a USB adapter's latency timer does."
    )]
    public void AddLatency(Role role, string length, string? when) =>
        Plan(FaultKind.AdapterLatency, role, null, when, Duration.Parse(length));

    [Step(
        "the {device}'s adapter splits {commands} by {quantity}{when}",
        "the tuner's adapter splits the first command by 16 ms"
    )]
    public void SplitWrite(Role role, string commands, string length, string? when) =>
        Plan(FaultKind.SplitWrite, role, commands, when, Duration.Parse(length));

    [Step(
        "the {device}'s port vanishes( silently)? for {quantity}" + Moment,
        "the radio's port vanishes for 2 s 50 ms after keying",
        Note = "Or vanishes silently. It must be reopened. The moment may also be: after 1 s; at the first command \"06\"; or left out, for now."
    )]
    public void Vanish(Role role, string? silently, string length, string? moment)
    {
        var (isSilent, outage) = (!string.IsNullOrEmpty(silently), Duration.Parse(length));
        PlanAt(
            isSilent ? FaultKind.PortVanishesSilently : FaultKind.PortVanishes,
            role,
            moment,
            () => Station.World.Faults.TakePortAway(role, outage, isSilent),
            outage
        );
    }

    [Step(
        @"the {device}'s port runs at (\d+) baud for {quantity}" + Moment,
        "the tuner's port runs at 9600 baud for 1 s"
    )]
    public void Misclock(Role role, string baud, string length, string? moment)
    {
        var (rate, time, tap) = (
            Quantity.Whole(baud, "baud rate", 50, 4_000_000),
            Duration.Parse(length),
            Station.Wiring.AdapterOf(role).Tap
        );
        PlanAt(
            FaultKind.WrongBaud,
            role,
            moment,
            () =>
            {
                tap.ForcedBaud = rate;
                Station.Clock.After(time, () => tap.ForcedBaud = null);
            },
            time
        );
    }

    [Step(
        "(RTS|DTR) is wired to PTT",
        "RTS is wired to PTT",
        Note = "On the radio's port. The system raises both lines whenever the port is opened."
    )]
    public void WirePtt(string name)
    {
        var (fault, radio, wired) = (
            PlanInside(FaultKind.PttWiring, Role.Radio, null, null),
            Station.Radio,
            Enum.Parse<ModemLine>(name, ignoreCase: true)
        );
        Station.World.ModemLineDriven += (role, line, asserted) =>
        {
            if (role == Role.Radio && line == wired && (asserted || radio.SendInput))
            {
                radio.SendInput = asserted && Station.World.Faults.Takes(fault);
            }
        };
    }

    [Step(
        "the {device}'s link ignores cancellation",
        "the radio's link ignores cancellation",
        Note = "As an async read does on Windows."
    )]
    public void IgnoreCancellation(Role role) =>
        Plan(
            Station.Options.IsRealTime
                ? throw new ScenarioSkippedException("it changes how the link reads, and this one is the system's")
                : FaultKind.IgnoresCancellation,
            role,
            null,
            null
        );

    [Step("the faults heal", "the faults heal", Note = "None that was planned so far fires again.")]
    public void Heal()
    {
        Station.World.Faults.HealAll();
        Station.SimulatedTuner?.Relays.Refresh();
    }

    private static int Place(string? number) =>
        string.IsNullOrEmpty(number) ? 0 : Quantity.Whole(number, "place", 1, Protocol.LongestFrame);

    private static byte[] OneByte(string? how, string? hex) =>
        !string.IsNullOrEmpty(how) ? []
        : Hex.Parse(hex ?? "") is [_] one ? one
        : throw new InputException("A byte becomes exactly one byte, such as \"FF\".");
}
