using System.Text;
using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Devices.Dl4jal;

/// <summary>
/// How the remote's keys and the answers travel. No document gives this, so all of it is ours, and it is kept apart
/// so that the real one can replace it: keys are ASCII, L marks the next as long, and an answer is a line of text.
/// </summary>
internal sealed class AsciiTransport
{
    public const char LongMarker = 'L';

    private readonly World world;
    private readonly Dl4jalTuner tuner;
    private readonly Keypad keypad;
    private readonly CommandPort port;
    private TimeSpan lastKeyAt;
    private bool nextIsLong;

    public AsciiTransport(World world, Dl4jalTuner tuner)
    {
        (this.world, this.tuner) = (world, tuner);
        keypad = new(Handle);
        port = new(world, Role.Tuner, (int)tuner.Model.Baud!.Value, Receive);
        tuner.Figures.Changed += () => port.Tap.Baud = (int)tuner.Figures[tuner.Model.Baud];
    }

    /// <summary>The bytes for keys written as the manual does, with a long one in brackets.</summary>
    public static byte[] Encode(string keys) =>
        Encoding.ASCII.GetBytes(keys.Replace('(', LongMarker).Replace(")", "", StringComparison.Ordinal));

    public void Clear()
    {
        keypad.Clear();
        port.Outbox.Clear();
    }

    private void Receive(byte value)
    {
        if (world.Clock.Now - lastKeyAt > tuner.Figures.Time(Dl4jalModel.EntryTimeout))
        {
            keypad.Clear();
            nextIsLong = false;
        }

        var isLong = nextIsLong;
        (lastKeyAt, nextIsLong) = (world.Clock.Now, value == LongMarker);
        if (Keypad.IsKey((char)value))
        {
            keypad.Press((char)value, isLong);
        }
    }

    private void Handle(string entry)
    {
        var bytes = Encode(entry is ['4' or '5', ..] and { Length: < Keypad.LongestEntry } ? entry + "#" : entry);
        if (
            port.Admit(bytes, bytes, changesSomething: entry is not ("#" or "55" or "540")) is not { } faults
            || world.Faults.Strike(FaultKind.NeverAcknowledges, Role.Tuner) is not null
        )
        {
            return;
        }

        var pending = faults;
        void Answer(string line)
        {
            line = pending[FaultKind.ReplyWrongShape] is null ? line : line[..(line.Length / 2)];
            port.Reply(Encoding.ASCII.GetBytes(line + "\r\n"), tuner.Figures.Time(Dl4jalModel.Turnaround), pending);
            pending = faults.Later;
        }

        if (faults[FaultKind.CommandRefused] is not null || faults[FaultKind.CommandNotApplied] is not null)
        {
            Answer(faults[FaultKind.CommandRefused] is null ? $"OK {entry}" : $"ERR {entry} refused");
        }
        else
        {
            tuner.Enter(entry, KeySource.Remote, port.Sender, Answer);
        }
    }
}
