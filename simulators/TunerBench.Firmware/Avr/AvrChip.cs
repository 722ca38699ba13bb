using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Hosted;

namespace TunerBench.Firmware.Avr;

/// <summary>An AVR on simavr.</summary>
internal sealed class AvrChip : HostedChip
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly AvrFirmware firmware;
    private readonly Board board;

    public AvrChip(AvrFirmware firmware)
        : base(firmware.Board.Clock!.Value.Hertz)
    {
        this.firmware = firmware;
        board = firmware.Board;
        firmware.Eeprom.ForEach(Restore);
    }

    public override void SetInput(int pin, bool isHigh) => Process.Send(AboutPin(HostKind.Pins, pin, isHigh ? 1u : 0u));

    public override void SetInputFrequency(int pin, double hertz) =>
        Process.Send(AboutPin(HostKind.Wave, pin, (uint)hertz));

    protected override HostProcess PowerOn()
    {
        string[] arguments = [board.Chip, $"{board.Clock!.Value.Hertz}", $"{Math.Round(board.ReferenceVolts * 1000)}"];
        var started = new HostProcess(AvrHost.Path, arguments, Patience);
        var flash = firmware.Constants;
        started.Send(
            new(HostKind.Flash, Which: (byte)(board.MayRestart ? 0 : 1), Large: (uint)flash.Length),
            flash.Span
        );
        foreach (var port in board.ChipPins.GroupBy(pin => pin.Port))
        {
            started.Send(new(HostKind.Watch, (byte)port.Key, (ushort)port.Sum(pin => 1 << pin.Bit)));
        }

        foreach (var uart in board.Links.Values.Select(link => link.Uart).OfType<int>())
        {
            started.Send(new(HostKind.Baud, (byte)uart));
        }

        return started;
    }

    protected override void ApplyOwn(HostMessage report, IChipSocket socket)
    {
        switch (report.Kind)
        {
            case HostKind.Baud:
                socket.SetBaud(report.Which, report.Large);
                break;
            case HostKind.Uart:
                socket.Send(report.Which, (byte)report.Small);
                break;
            case HostKind.Pins:
                socket.NoteInputs(report.Which - 'A', (int)report.Large);
                socket.Drive(report.Which - 'A', levels: report.Small & 0xFF, driven: report.Small >> 8);
                break;
            case HostKind.Adc:
                // simavr takes whole millivolts, and rounds the count down.
                Answer(Math.Ceiling(Math.Clamp(socket.VoltsOn(report.Which), 0, 5) * 1000) * 1000);
                break;
            default:
                throw new FirmwareFailedException(AvrComplaints.OfCrash(report, Reached));
        }
    }

    protected override string Misfit(HostMessage report) => AvrComplaints.OfMisfit(report, board, firmware);

    private static HostMessage AboutPin(HostKind kind, int pin, uint value) =>
        new(kind, (byte)new Pin(pin).Port, (ushort)new Pin(pin).Bit, value);
}
