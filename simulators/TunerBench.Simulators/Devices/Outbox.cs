using TunerBench.Simulators.Time;
using TunerBench.Simulators.Wires;

namespace TunerBench.Simulators.Devices;

/// <summary>
/// Sends messages in the order that they were posted, none before its time. A polite sender, as CI-V asks for, also
/// waits for an idle line, and after a collision sends the jam and tries again.
/// </summary>
internal sealed class Outbox
{
    /// <summary>A device that is flooded with commands runs out of room for answers.</summary>
    private const int MostWaiting = 10_000;

    private readonly Tap tap;
    private readonly Scheduler clock;
    private readonly Alarm next;
    private readonly Queue<(byte[] Bytes, TimeSpan Due)> waiting = new();
    private byte[]? last;
    private byte[]? toRepeat;
    private int repeats;
    private bool owesJam;
    private bool foundLineBusy;

    public Outbox(Tap tap)
    {
        this.tap = tap;
        clock = tap.Wire.Clock;
        next = new(clock, SendNext);
        tap.Wire.Idle += OnIdle;
        tap.Collided = OnCollision;
    }

    /// <summary>Set for a polite sender.</summary>
    public byte[]? Jam { get; set; }

    public int MostRepeats { get; set; }

    /// <summary>
    /// How long the line must be idle first, in byte times. Stations that differ in this do not start together.
    /// </summary>
    public int QuietBytes { get; set; } = 1;

    /// <summary>
    /// How long a shared line must be idle once a message has found it busy, so as not to go into a talker's pause.
    /// </summary>
    public TimeSpan BackOff { get; set; }

    private bool IsPolite => Jam is not null;

    private bool HasMoreToSend => waiting.Count > 0 || owesJam || toRepeat is not null;

    private TimeSpan QuietTime => tap.ByteTime * QuietBytes;

    public void Post(byte[] bytes, TimeSpan delay)
    {
        if (bytes.Length > 0 && waiting.Count < MostWaiting)
        {
            waiting.Enqueue((bytes, clock.Now + delay));
            if (waiting.Count == 1)
            {
                next.Set(delay);
            }
        }
    }

    public void Clear()
    {
        waiting.Clear();
        toRepeat = null;
        owesJam = false;
    }

    private void OnIdle()
    {
        if (!next.IsSet && HasMoreToSend)
        {
            next.Set(IsPolite ? QuietTime : TimeSpan.Zero);
        }
    }

    private void OnCollision()
    {
        if (!IsPolite || last is null)
        {
            return;
        }

        tap.Abort();
        owesJam = true;
        toRepeat = repeats < MostRepeats ? last : null;
        repeats++;
        last = null;
    }

    private void SendNext()
    {
        if (IsPolite && tap.Wire.Sending > 0)
        {
            foundLineBusy |= tap.Wire.IsShared && !tap.IsSending;
            return;
        }

        var quietLeft = QuietTimeLeft();
        if (quietLeft > TimeSpan.Zero)
        {
            next.Set(quietLeft);
        }
        else if (owesJam)
        {
            owesJam = false;
            tap.Send(Jam);
        }
        else if (toRepeat is not null)
        {
            last = toRepeat;
            toRepeat = null;
            tap.Send(last);
        }
        else if (waiting.Count > 0)
        {
            SendOldestIfDue();
        }
    }

    private TimeSpan QuietTimeLeft()
    {
        var wanted = QuietBytes > 1 ? QuietTime : TimeSpan.Zero;
        if (foundLineBusy)
        {
            wanted = Duration.Max(wanted, BackOff);
        }

        return IsPolite ? tap.Wire.IdleSince + wanted - clock.Now : TimeSpan.Zero;
    }

    private void SendOldestIfDue()
    {
        var due = waiting.Peek().Due;
        if (due > clock.Now)
        {
            next.Set(due - clock.Now);
            return;
        }

        foundLineBusy &= waiting.Count > 1;
        last = waiting.Dequeue().Bytes;
        repeats = 0;
        tap.Send(last);
        if (!IsPolite && waiting.Count > 0)
        {
            next.Set(TimeSpan.Zero);
        }
    }
}
