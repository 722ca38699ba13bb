using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Devices.Mat;

internal sealed class MatTuner : Tuner
{
    private readonly CommandPort port;
    private readonly List<byte> request = [];
    private readonly Dictionary<int, Setting> memory = [];
    private TimeSpan lastByteEnded;

    public MatTuner(World world, MatModel model)
        : base(world, model) => port = new(world, Role.Tuner, (int)model.Baud.Value, Receive);

    public override int Memories => memory.Count;

    public override void PowerCycle(bool keepsMemory)
    {
        base.PowerCycle(keepsMemory);
        request.Clear();
        port.Outbox.Clear();
        if (!keepsMemory)
        {
            memory.Clear();
        }
    }

    private void Receive(byte value)
    {
        var idle = World.Clock.Now - lastByteEnded - port.Tap.ByteTime;
        lastByteEnded = World.Clock.Now;
        if (request.Count > 0 && idle > Figures.Time(MatModel.ByteGap))
        {
            Note($"dropped a request: {idle.Text()} between two bytes is over the limit of {MatModel.ByteGap.Text}");
            request.Clear();
        }

        if (value == MatModel.Flag)
        {
            request.Clear();
        }

        if (value == MatModel.Flag || request.Count > 0)
        {
            request.Add(value);
        }

        if (request.Count == 4)
        {
            byte[] whole = [.. request];
            request.Clear();
            Handle(whole);
        }
    }

    private void Handle(byte[] whole)
    {
        if (
            port.Admit(whole, whole.AsSpan(1), changesSomething: true) is not { } faults
            || Suffers(FaultKind.NeverAcknowledges)
        )
        {
            return;
        }

        // It has no way to say no, so a refusal is silence too.
        if (
            whole[1] is < MatModel.Bypass or > MatModel.Tune
            || Segment(whole[2], whole[3]) is not { } segment
            || faults[FaultKind.CommandRefused] is not null
        )
        {
            Note($"dropped the request {Hex.Format(whole)}");
            return;
        }

        Asker = port.Sender;
        var acknowledge = Figures.Time(MatModel.AcknowledgeTime);
        port.Reply(
            faults[FaultKind.ReplyWrongShape] is null ? [MatModel.Acknowledged] : [MatModel.Complete],
            acknowledge,
            faults
        );
        var work =
            faults[FaultKind.CommandNotApplied] is not null ? [acknowledge]
            : whole[1] == MatModel.Tune ? TuneAndStore(segment)
            : Recall(whole[1] == MatModel.Online ? memory.GetValueOrDefault(segment) : default);
        Job.Start(work.Concat(Finish(faults.Later)));
    }

    /// <summary>The frequency in tens of kilohertz.</summary>
    private int? Segment(byte megahertz, byte hundredths)
    {
        int Digits(byte value) =>
            !Figures.Is(MatModel.UsesBcd) ? value
            : (value & 15) <= 9 ? ((value >> 4) * 10) + (value & 15)
            : 100;
        var segment = (Digits(megahertz) * 100) + Digits(hundredths);
        return Digits(hundredths) < 100 && segment >= 100 && segment * 10 <= Figures[MatModel.HighestFrequency]
            ? segment
            : null;
    }

    private IEnumerable<TimeSpan> Recall(Setting setting)
    {
        Phase = TunerPhase.Recalling;
        yield return Duration.Max(Switch(setting), Figures.Time(MatModel.RecallTime));
    }

    private IEnumerable<TimeSpan> TuneAndStore(int segment)
    {
        Phase = TunerPhase.Searching;
        foreach (var wait in HangWhileFaulty())
        {
            yield return wait;
        }

        var (search, before) = (new Search(this), Relays.Commanded);
        using var steps = search.Automatic(new(segment * 10_000L)).GetEnumerator();
        for (var starved = TimeSpan.Zero; ; )
        {
            if (World.Rf.Forward.Watts == 0)
            {
                yield return Duration.Ms(10);
                if ((starved += Duration.Ms(10)) >= Figures.Time(MatModel.CarrierWait))
                {
                    Note("gave up: no carrier");
                    yield return Switch(before);
                    yield break;
                }
            }
            else if (steps.MoveNext())
            {
                yield return steps.Current;
            }
            else
            {
                yield return Switch(memory[segment] = search.Best);
                yield break;
            }
        }
    }

    private IEnumerable<TimeSpan> Finish(CommandFaults faults)
    {
        Phase = TunerPhase.Idle;
        port.Reply([MatModel.Complete], TimeSpan.Zero, faults);
        yield break;
    }
}
