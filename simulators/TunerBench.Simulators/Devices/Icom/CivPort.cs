using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Wires;

namespace TunerBench.Simulators.Devices.Icom;

/// <summary>A radio's CI-V port: which frames are meant for it, and how it answers them.</summary>
internal sealed class CivPort
{
    public const int DefaultBaud = 19200;

    private readonly Radio radio;
    private readonly CommandPort port;

    public CivPort(World world, Radio radio)
    {
        this.radio = radio;
        port = new(world, Role.Radio, DefaultBaud, new CivFrameReader(Handle).Add);
        port.Tap.AutoBaud = radio.Model.Bauds;
        port.Tap.Wire.Echoes = true;
        port.Outbox.Jam = CivFrame.Jam;
        radio.Figures.Changed += FollowFigures;
        FollowFigures();
        port.Tap.Wire.Protocol = radio.Model.NewProtocol();
    }

    public Tap Tap => port.Tap;

    public void Broadcast(byte[] body) =>
        port.Outbox.Post(new CivFrame(0x00, radio.State.Address, body).ToBytes(), TimeSpan.Zero);

    private void FollowFigures()
    {
        port.Outbox.MostRepeats = (int)radio.Figures[RadioModel.Retries];
        port.Outbox.BackOff = radio.Figures.Time(RadioModel.BusBackOff);
    }

    private void Handle(CivFrame frame)
    {
        var body = frame.Body;
        var isForUs =
            frame.From != radio.State.Address
            && (frame.To == radio.State.Address || (frame.To == 0x00 && body is [0x19, 0x00]));
        var isHeard = radio.State.IsOn || (body is [0x18, 0x01] && frame.Preamble >= RadioModel.WakePreamble(Tap.Baud));
        if (!isForUs || !isHeard)
        {
            return;
        }

        var command = CivCommands.Find(body);
        var isWrite = command?.IsWrite(body) ?? false;
        if (port.Admit(frame.ToBytes(), body, isWrite) is not { } faults)
        {
            return;
        }

        var answer = Answer(command, body, faults);
        if (faults[FaultKind.ReplyWrongShape] is not null)
        {
            // Data where an acknowledgement belongs, or data cut short.
            answer = answer.Length == 1 ? body : answer[..^1];
        }

        port.Reply(
            new CivFrame(frame.From, radio.State.Address, answer).ToBytes(),
            radio.Figures.Time(RadioModel.Turnaround),
            faults
        );
    }

    private byte[] Answer(CivCommand? command, byte[] body, CommandFaults faults)
    {
        if (command is null || faults[FaultKind.CommandRefused] is not null)
        {
            return [CivFrame.Refusal];
        }

        if (faults[FaultKind.CommandNotApplied] is not null && command.IsWrite(body))
        {
            return [CivFrame.Ok];
        }

        return command.Execute(radio, body, port.Sender);
    }
}
