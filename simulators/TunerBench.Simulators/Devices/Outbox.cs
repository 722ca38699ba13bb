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

    public Outbox(Tap tap)
    {
        (this.tap, clock) = (tap, tap.Wire.Clock);
        next = new(clock, SendNext);
        tap.Wire.Idle += () =>
        {
            if (!next.IsSet && (waiting.Count > 0 || owesJam || toRepeat is not null))
            {
                next.Set(Jam is null ? TimeSpan.Zero : tap.ByteTime * QuietBytes);
            }
        };
        tap.Collided = OnCollision;
    }

    /// <summary>Set for a polite sender.</summary>
    public byte[]? Jam { get; set; }

    public int MostRepeats { get; set; }

    /// <summary>How long the line must be idle first, in byte times. Stations that differ in this do not start together.</summary>
    public int QuietBytes { get; set; } = 1;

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
        (toRepeat, owesJam) = (null, false);
    }

    private void OnCollision()
    {
        if (Jam is not null && last is not null)
        {
            tap.Abort();
            (owesJam, toRepeat, last) = (true, repeats++ < MostRepeats ? last : null, null);
        }
    }

    private void SendNext()
    {
        if (Jam is not null && tap.Wire.Sending > 0)
        {
            return;
        }

        if (
            Jam is not null
            && QuietBytes > 1
            && tap.Wire.IdleSince + (tap.ByteTime * QuietBytes) - clock.Now is { Ticks: > 0 } tooSoon
        )
        {
            next.Set(tooSoon);
            return;
        }

        if (owesJam)
        {
            owesJam = false;
            tap.Send(Jam);
        }
        else if (toRepeat is not null)
        {
            (last, toRepeat) = (toRepeat, null);
            tap.Send(last);
        }
        else if (waiting.TryPeek(out var message) && message.Due > clock.Now)
        {
            next.Set(message.Due - clock.Now);
        }
        else if (waiting.TryDequeue(out message))
        {
            (last, repeats) = (message.Bytes, 0);
            tap.Send(last);
            if (Jam is null && waiting.Count > 0)
            {
                next.Set(TimeSpan.Zero);
            }
        }
    }
}
