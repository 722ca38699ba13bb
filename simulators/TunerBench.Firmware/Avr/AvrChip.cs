using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Images;

namespace TunerBench.Firmware.Avr;

/// <summary>An AVR on simavr, in a process of its own.</summary>
internal sealed class AvrChip : Chip
{
    private readonly AvrFirmware firmware;
    private readonly Board board;
    private readonly List<AvrMessage> outputs = [];
    private AvrProcess process;
    private TimeSpan reached;

    public AvrChip(AvrFirmware firmware)
    {
        this.firmware = firmware;
        board = firmware.Board;
        process = PowerOn();
        firmware.Eeprom.ForEach(Restore);
    }

    public override int EepromSize => (int)AskAboutEeprom(0).Large;

    private long Hertz => board.Clock!.Value.Hertz;

    public override TimeSpan RunUntil(TimeSpan age)
    {
        var cycle = (ulong)((Int128)age.Ticks * Hertz / TimeSpan.TicksPerSecond);
        process.Send(new(AvrKind.Run, Cycle: cycle));
        do
        {
            outputs.Add(process.Receive());
        } while (outputs[^1].Kind is not (AvrKind.Run or AvrKind.Unfit));

        var stoppedAt = new TimeSpan((long)((Int128)outputs[^1].Cycle * TimeSpan.TicksPerSecond / Hertz));
        reached = outputs is [{ Kind: AvrKind.Run }] ? age : Duration.Min(age, stoppedAt);
        return reached;
    }

    public override void Deliver(IChipSocket socket)
    {
        outputs.ForEach(report => Apply(report, socket));
        outputs.Clear();
    }

    public override void SetInput(int pin, bool isHigh) =>
        process.Send(new(AvrKind.Pins, (byte)new Pin(pin).Port, (ushort)new Pin(pin).Bit, isHigh ? 1u : 0u));

    public override void Receive(int uart, byte value) => process.Send(new(AvrKind.Uart, Small: value));

    public override byte ReadEeprom(int cell) => (byte)AskAboutEeprom(cell).Small;

    public override void WriteEeprom(int cell, byte value) =>
        process.Send(new(AvrKind.Eeprom, Which: 1, value, (uint)cell));

    public override void PowerCycle()
    {
        var kept = Enumerable.Range(0, EepromSize).Select(ReadEeprom).ToArray();
        process.Dispose();
        outputs.Clear();
        process = PowerOn();
        Restore(new(0, kept));
    }

    public override void Dispose()
    {
        process.Dispose();
        base.Dispose();
    }

    private AvrMessage AskAboutEeprom(int cell)
    {
        process.Send(new(AvrKind.Eeprom, Large: (uint)cell));
        var answer = process.Receive();
        if (answer.Kind == AvrKind.Unfit)
        {
            throw new InputException(AvrComplaints.OfMisfit(answer, board, firmware));
        }

        return answer;
    }

    private void Restore(Segment cells)
    {
        foreach (var (offset, value) in cells.Bytes.Index())
        {
            WriteEeprom((int)cells.Address + offset, value);
        }
    }

    private AvrProcess PowerOn()
    {
        var started = new AvrProcess(board);
        var flash = firmware.Constants;
        started.Send(
            new(AvrKind.Flash, Which: (byte)(board.MayRestart ? 0 : 1), Large: (uint)flash.Length),
            flash.Span
        );
        List<Pin> bus = board.I2c is var (clock, data) ? [clock, data] : [];
        foreach (var port in board.Pins.Values.Select(use => use.Pin).Concat(bus).GroupBy(pin => pin.Port))
        {
            started.Send(new(AvrKind.Watch, (byte)port.Key, (ushort)port.Sum(pin => 1 << pin.Bit)));
        }

        return started;
    }

    private void Apply(AvrMessage report, IChipSocket socket)
    {
        switch (report.Kind)
        {
            case AvrKind.Run:
                socket.SetBaud(board.Uart, report.Large);
                break;
            case AvrKind.Uart:
                socket.SetBaud(board.Uart, report.Large);
                socket.Send(board.Uart, (byte)report.Small);
                break;
            case AvrKind.Pins:
                socket.Drive(report.Which - 'A', levels: report.Small & 0xFF, driven: report.Small >> 8);
                break;
            case AvrKind.Adc:
                var millivolts = (uint)Math.Ceiling(Math.Clamp(socket.VoltsOn(report.Which), 0, 5) * 1000);
                process.Send(new(AvrKind.Adc, report.Which, Large: millivolts));
                break;
            case AvrKind.Crash:
                throw new FirmwareFailedException(AvrComplaints.OfCrash(report, reached));
            default:
                throw new InputException(AvrComplaints.OfMisfit(report, board, firmware));
        }
    }
}
