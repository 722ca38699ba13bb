using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;
using static TunerBench.Steps.StepFailedException;

namespace TunerBench.Steps.Bindings;

[Binding]
[Description("8. Bytes on the wire")]
internal sealed class ByteSteps(Station station)
{
    private static readonly TimeSpan DefaultDeadline = TimeSpan.FromSeconds(1);

    [Step(
        "the bench sends {text} to the {device}(?: with {quantity} between bytes)?",
        "the bench sends \"FF 81 0E 1B\" to the tuner with 5 ms between bytes",
        Note = "The gap is idle time, and may be left out. Ends when the last byte has left."
    )]
    public void Send(string hex, Role role, string? gap) =>
        station.ProbeOn(role).Send(Arguments.SomeBytes(hex), string.IsNullOrEmpty(gap) ? null : Duration.Parse(gap));

    [Step(
        "the {device} answers {text}(?: within {quantity})?",
        "the tuner answers \"00\" within 20 ms",
        Note = "The next bytes, echo aside; ?? is any byte. A deadline counts from the end of the last send; with none, the step waits 1 s."
    )]
    public void Expect(Role role, string hex, string? deadline)
    {
        var (pattern, probe) = (new BytePattern(hex), station.ProbeOn(role));
        var limit = Arguments.DurationOr(deadline, station.Clock.Now - probe.Mark + DefaultDeadline);
        var got = probe.Take(_ => pattern.Length, limit);
        var took = probe.TakenAt - probe.Mark;
        Unless(
            pattern.Matches(got) && took <= limit + probe.Slack,
            $"{pattern} within {limit.Text()}",
            got.Length == 0 ? "nothing" : $"{Spell(got)} after {took.Text()}"
        );
    }

    [Step(
        "the {device} (?:stays|is) silent for {quantity}",
        "the tuner stays silent for 100 ms",
        Note = "Also fails on bytes that came earlier and were not expected."
    )]
    public void ExpectSilence(Role role, string length)
    {
        var probe = station.ProbeOn(role);
        station.Clock.RunUntil(() => probe.Unread.Count > 0, Duration.Parse(length));
        Unless(probe.Unread.Count == 0, $"silence for {length}", Spell([.. probe.Unread]));
    }

    [Step(
        "the {device} echoed {text}",
        "the radio echoed \"FE FE 94 E0 03 FD\"",
        Note = "Everything echoed since the last such step; \"\" for nothing."
    )]
    public void ExpectEcho(Role role, string hex)
    {
        var probe = station.ProbeOn(role);
        station.Clock.RunFor(probe.Slack);
        Unless(probe.Echoed.SequenceEqual(Hex.Parse(hex)), Spell(Hex.Parse(hex)), Spell([.. probe.Echoed]));
        probe.Echoed.Clear();
    }

    [Step("the bench discards what the {device} has sent", "the bench discards what the radio has sent")]
    public void Discard(Role role) => station.ProbeOn(role).Forget();

    [Step(
        "the {device} answers {text} with {text}",
        "the radio answers \"03\" with \"03 00 40 07 14 00\"",
        Note = "One exchange. For the radio, leave out FE FE, the addresses and FD."
    )]
    public void Exchange(Role role, string command, string answer)
    {
        var probe = station.ProbeOn(role);
        var address = role == Role.Radio ? station.RadioAddress : default;
        var pattern = new BytePattern(role == Role.Radio ? $"FE FE E0 {address:X2} {answer} FD" : answer);
        probe.Forget();
        probe.Send(
            role == Role.Radio
                ? new CivFrame(address, 0xE0, Arguments.SomeBytes(command)).ToBytes()
                : Arguments.SomeBytes(command)
        );
        byte[] got;
        do
        {
            got = probe.Take(
                unread => role == Role.Radio ? unread.IndexOf(CivFrame.Closing) + 1 : pattern.Length,
                DefaultDeadline
            );
        } while (role == Role.Radio && CivProtocol.Parse(got) is { To: not 0xE0 });

        Unless(pattern.Matches(got), $"{pattern} in answer to {command}", Spell(got));
    }

    [Step(
        "the {device} answers these commands:?",
        "the radio answers these commands",
        Note = "A table with the columns command and answer; others are comments."
    )]
    public void Exchanges(Role role, Table table) =>
        Arguments.Pairs(table, "command", "answer").ForEach(row => Exchange(role, row.First, row.Second));

    [Step(
        @"the {device} was (never )?sent (?:the command )?{text}(?: (once|twice|\d+ times))?",
        "the tuner was sent \"82 0E 07\" once",
        Note = "Or never sent. A prefix of the bytes after the addresses, or after a tuner's start byte."
    )]
    public void CheckSent(Role role, string? never, string hex, string? times)
    {
        var (prefix, protocol) = (Hex.Parse(hex), station.ModelOf(role).NewProtocol());
        var count = station
            .Traffic()
            .Count(frame =>
                frame.Wire == role
                && frame.Kind == FrameKind.Command
                && protocol.KeyOf(frame.Bytes).AsSpan().StartsWith(prefix)
            );
        int? wanted =
            !string.IsNullOrEmpty(never) ? 0
            : string.IsNullOrEmpty(times) ? null
            : AimWords.Times(times);
        Unless(
            wanted is null ? count > 0 : count == wanted,
            $"{hex} sent {(wanted is null ? "at least once" : $"{wanted} times")}",
            $"{count} times"
        );
    }

    [Step(
        "the driver sets the radio to {quantity}",
        "the driver sets the radio to 7.1 MHz",
        Note = "One call of the radio's driver, with no read-back."
    )]
    public void SetFrequency(Frequency frequency) =>
        station.Tunes.Drivers.Call(token => station.Tunes.Drivers.Radio.SetFrequencyAsync(frequency, token));

    [Step("the driver reads {quantity} from the radio", "the driver reads 14.074 MHz from the radio")]
    public void ReadFrequency(Frequency expected)
    {
        Frequency? read = null;
        station.Tunes.Drivers.Call(async token => read = await station.Tunes.Drivers.Radio.GetFrequencyAsync(token));
        Unless(read == expected, $"{expected}", read?.ToString() ?? station.Tunes.Drivers.UnexpectedError!.Message);
    }

    [Step("the drivers connect and disconnect", "the drivers connect and disconnect")]
    public void ConnectAndDisconnect()
    {
        station.Tunes.Drivers.Prepare();
        station.Clock.RunFor(DefaultDeadline);
        station.Tunes.Drivers.Dispose();
        station.Clock.RunFor(DefaultDeadline);
    }

    private static string Spell(byte[] bytes) =>
        bytes.Length == 0 ? "nothing" : Hex.Format(bytes.AsSpan(0, Math.Min(bytes.Length, 200)));
}
