using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Faults;

/// <summary>The faults that struck one command, and what they do to its bytes and to its reply's.</summary>
internal sealed class CommandFaults
{
    public static readonly CommandFaults None = new([]);

    private readonly Dictionary<FaultKind, Fault> struck;

    private CommandFaults(Dictionary<FaultKind, Fault> struck) => this.struck = struck;

    /// <summary>
    /// For a device's later answers to the same command: a reply that is lost or replaced is so as a whole.
    /// </summary>
    public CommandFaults Later =>
        (this[FaultKind.ReplyReplaced] ?? this[FaultKind.ReplyLost]) is { } whole
            ? new(new() { [FaultKind.ReplyLost] = whole })
            : None;

    public Fault? this[FaultKind kind] => struck.Count == 0 ? null : struck.GetValueOrDefault(kind);

    /// <summary>A command that changes nothing cannot be "not applied", so it is no chance for that fault.</summary>
    public static CommandFaults For(FaultPlan plan, Role role, ReadOnlySpan<byte> key, bool changesSomething)
    {
        plan.Hear(role, key);
        Dictionary<FaultKind, Fault>? struck = null;
        for (var kind = FaultKind.CommandMissed; kind <= FaultKind.ForeignFrame && !plan.IsEmpty; kind++)
        {
            if ((changesSomething || kind != FaultKind.CommandNotApplied) && plan.Strike(kind, role, key) is { } fault)
            {
                (struck ??= [])[kind] = fault;
            }
        }

        return struck is null ? None : new(struck);
    }

    public bool Has(FaultKind kind) => this[kind] is not null;

    /// <summary>Returns the same array when nothing damaged it.</summary>
    public byte[] DamageCommand(byte[] frame) =>
        Damage(frame, FaultKind.CommandByteLost, FaultKind.CommandByteCorrupted, FaultKind.CommandByteDoubled);

    public byte[] DamageReply(byte[] frame)
    {
        frame = Damage(
            this[FaultKind.ReplyReplaced]?.Bytes ?? frame,
            FaultKind.ReplyByteLost,
            FaultKind.ReplyByteCorrupted,
            FaultKind.ReplyByteDoubled
        );
        return this[FaultKind.Noise] is { } noise ? [.. Noise(noise), .. frame] : frame;
    }

    /// <summary>The byte that the step names, counting from 1, or else a seeded choice.</summary>
    public static int Position(Fault fault, int length) =>
        fault.Amount >= 1 ? Math.Min((int)fault.Amount, length) - 1 : fault.Random.Below(length);

    private static byte[] Noise(Fault fault) =>
        fault.Bytes.Length > 0
            ? fault.Bytes
            : [.. Enumerable.Range(0, 1 + fault.Random.Below(8)).Select(_ => (byte)fault.Random.Below(256))];

    private byte[] Damage(byte[] frame, FaultKind lost, FaultKind corrupted, FaultKind doubled)
    {
        if (frame.Length > 0 && this[corrupted] is { } corruption)
        {
            var at = Position(corruption, frame.Length);
            frame = [.. frame];
            frame[at] = corruption.Bytes is [var value] ? value : (byte)(frame[at] ^ (1 << corruption.Random.Below(8)));
        }

        if (frame.Length > 0 && this[doubled] is { } doubling)
        {
            var at = Position(doubling, frame.Length);
            frame = [.. frame[..(at + 1)], .. frame[at..]];
        }

        if (frame.Length > 0 && this[lost] is { } loss)
        {
            var at = Position(loss, frame.Length);
            frame = [.. frame[..at], .. frame[(at + 1)..]];
        }

        return frame;
    }
}
