using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Wires;

namespace TunerBench.Simulators.Devices;

/// <summary>A device's serial port, where the faults aimed at its commands and replies strike.</summary>
internal sealed class CommandPort
{
    public const string TookDamaged = "took a damaged command for";

    private readonly World world;
    private readonly Role role;
    private readonly Action<byte> parse;
    private CommandFaults? replaying;

    public CommandPort(World world, Role role, int baud, Action<byte> parse)
    {
        (this.world, this.role, this.parse) = (world, role, parse);
        Tap = world.WireOf(role).Attach(role.Name(), baud);
        Tap.Received = parse;
        Outbox = new(Tap);
    }

    public Tap Tap { get; }

    public Outbox Outbox { get; }

    /// <summary>
    /// Call with each whole command. Null means that the device never got it; a damaged one has by then been through
    /// the device's parser again, as whatever it had become.
    /// </summary>
    public CommandFaults? Admit(byte[] frame, ReadOnlySpan<byte> key, bool changesSomething)
    {
        if (replaying is not null)
        {
            world.Trace.Add(new StateEvent(role.Name(), TookDamaged, Hex.Format(key)));
            return replaying;
        }

        var faults = CommandFaults.For(world.Faults, role, key, changesSomething);
        if (faults[FaultKind.CommandMissed] is not null)
        {
            return null;
        }

        var damaged = faults.DamageCommand(frame);
        if (damaged == frame)
        {
            return faults;
        }

        replaying = faults;
        Array.ForEach(damaged, parse);
        replaying = null;
        return null;
    }

    public void Reply(byte[] reply, TimeSpan turnaround, CommandFaults faults)
    {
        var delay = faults[FaultKind.ReplyLate]?.Length ?? (Tap.Wire.IsPaced ? turnaround : TimeSpan.Zero);
        if (faults[FaultKind.ForeignFrame] is { } foreign)
        {
            Outbox.Post(foreign.Bytes, TimeSpan.Zero);
        }

        if (faults[FaultKind.ReplyLost] is not null)
        {
            return;
        }

        reply = faults.DamageReply(reply);
        if (reply.Length > 1 && faults[FaultKind.ReplyByteLate] is { } pause)
        {
            var at = 1 + CommandFaults.Position(pause, reply.Length - 1);
            Outbox.Post(reply[..at], delay);
            Outbox.Post(reply[at..], delay + (Tap.ByteTime * at) + pause.Length);
        }
        else
        {
            Outbox.Post(reply, delay);
        }
    }
}
