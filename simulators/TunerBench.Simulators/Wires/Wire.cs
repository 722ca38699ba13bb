using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Wires;

/// <summary>
/// A serial connection, timed byte by byte. As a null modem, each direction has its own conductor. As a shared bus
/// there is one: everyone hears everything, and bytes sent at the same time are ANDed, because low wins.
/// </summary>
internal sealed class Wire(Scheduler clock, Trace trace, Role role)
{
    private readonly List<Tap> taps = [];
    private readonly List<Tap> inSlot = [];
    private readonly List<(Tap Sender, byte Value)> heldEcho = [];
    private byte slotValue;

    /// <summary>Raised when nobody is sending any more.</summary>
    public event Action? Idle;

    public Scheduler Clock => clock;

    public Role Role => role;

    public bool IsShared { get; set; }

    /// <summary>Whether the host's end hears its own bytes.</summary>
    public bool Echoes { get; set; }

    /// <summary>When false, bytes take no time.</summary>
    public bool IsPaced { get; set; } = true;

    public int Sending { get; private set; }

    /// <summary>While a byte is being delivered on a null modem: whether another comes straight after it.</summary>
    public bool MoreFollows { get; private set; }

    public TimeSpan IdleSince { get; private set; }

    public Tap DeviceTap =>
        taps.Find(tap => tap.IsDevice) ?? throw new InputException($"The {role.Name()} has no serial port.");

    public Tap Attach(string name, int baud)
    {
        taps.Add(new(this, name, baud));
        return taps[^1];
    }

    public void Started() => Sending++;

    /// <summary>Puts a byte on the wire; <see cref="Deliver"/> follows when it has ended.</summary>
    public void Begin(Tap sender, byte value)
    {
        if (!IsShared)
        {
            clock.After(sender.ByteTime, sender.ByteEnded);
            return;
        }

        inSlot.Add(sender);
        if (inSlot.Count == 1)
        {
            slotValue = value;
            clock.After(sender.ByteTime, EndSlot);
        }
        else
        {
            slotValue &= value;
        }
    }

    public void Deliver(Tap sender, byte value)
    {
        MoreFollows = !IsShared && sender.Backlog > 0;
        // The echo goes first, since this byte may complete the command that turns it off.
        if (Echoes && !sender.IsDevice)
        {
            // A port's echo waits its turn behind an answer that is already on its way.
            if (!IsShared && Sending > 1)
            {
                heldEcho.Add((sender, value));
            }
            else
            {
                sender.Hear(value, sender.Baud);
            }
        }

        for (var i = 0; i < taps.Count; i++)
        {
            if (taps[i] != sender)
            {
                taps[i].Hear(value, sender.Baud);
            }
        }

        MoreFollows = false;
    }

    public void Finished(Tap sender, BytesEvent run)
    {
        Sending--;
        if (heldEcho.Count > 0 && (sender.IsDevice || Sending == 0))
        {
            var held = heldEcho.ToArray();
            heldEcho.Clear();
            Array.ForEach(held, echo => echo.Sender.Hear(echo.Value, echo.Sender.Baud));
        }

        Record(run);
        if (Sending == 0)
        {
            IdleSince = clock.Now;
            Idle?.Invoke();
        }
    }

    public void Record(BytesEvent run) => trace.Add(run);

    private void EndSlot()
    {
        var (senders, value) = (inSlot.ToArray(), slotValue);
        inSlot.Clear();
        Deliver(senders[0], value);
        foreach (var sender in senders)
        {
            sender.Advance(value, overlapped: senders.Length > 1);
        }
    }
}
