using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Code;
using TunerBench.Firmware.Debugging;
using TunerBench.Firmware.Hosted;

namespace TunerBench.Firmware.Avr;

/// <summary>An AVR on simavr.</summary>
internal sealed class AvrChip : HostedChip
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly AvrFirmware firmware;
    private readonly Board board;
    private readonly DebugPort? debugPort;
    private readonly AvrCoverage? coverage;
    private readonly bool recordsPins;
    private readonly bool runsSingly;
    private AvrGdbSession? debugger;
    private double supplyVolts;

    public AvrChip(AvrFirmware firmware, Instruments instruments)
        : base(firmware.Board.Clock!.Value.Hertz)
    {
        this.firmware = firmware;
        board = firmware.Board;
        recordsPins = instruments.RecordsPins;
        debugPort = instruments.DebugPortOf(firmware);
        coverage = instruments.Coverage.GetValueOrDefault(firmware) as AvrCoverage;
        runsSingly = coverage is not null || instruments.RunsSingly;
        firmware.Eeprom.ForEach(Restore);
    }

    public override StackUse? DeepestStack
    {
        get
        {
            var answer = Process.Ask(new(HostKind.Stack));
            var hasSwitchedStacks = answer.Which == 1;
            var room = answer.Large > 0 ? (int?)answer.Large : null;
            return hasSwitchedStacks ? null : new(answer.Small, room, "bytes", Process.Places.Latest!);
        }
    }

    private AvrMemory Memory => new(Process);

    public override TimeSpan RunUntil(TimeSpan age)
    {
        if (debugPort is not null && debugger is null)
        {
            debugger = SessionOn(debugPort);
            debugger.OnPowerOn(Memory);
        }

        debugger?.HaltIfAsked(Memory);
        return base.RunUntil(age);
    }

    public override byte[] Read(Variable variable) => Memory.Read(variable.Address, variable.Size);

    public override void SetInput(int pin, bool isHigh) => Process.Send(AboutPin(HostKind.Pins, pin, isHigh ? 1u : 0u));

    public override void SetInputFrequency(int pin, double hertz) =>
        Process.Send(AboutPin(HostKind.Wave, pin, (uint)hertz));

    protected override HostProcess PowerOn()
    {
        string[] arguments = [board.Chip, $"{board.Clock!.Value.Hertz}"];
        var started = new HostProcess(new(AvrHost.Path, arguments), Patience, firmware.Code);
        var flash = firmware.Constants;
        started.Send(
            new(HostKind.Flash, Which: (byte)(board.MayRestart ? 0 : 1), Large: (uint)flash.Length),
            flash.Span
        );
        started.Send(
            new(HostKind.DataArea, Small: (ushort)firmware.Data.HeapEndAddress, Large: (uint)firmware.Data.End)
        );
        TellSupply(started, board.SupplyVolts);
        debugger = null;
        if (runsSingly)
        {
            new AvrMemory(started).Order(DebugOrder.ClearAll);
        }

        foreach (var port in board.ChipPins.GroupBy(pin => pin.Port))
        {
            started.Send(new(HostKind.Watch, (byte)port.Key, (ushort)port.Sum(pin => 1 << pin.Bit)));
        }

        foreach (var pin in board.MotorPins)
        {
            started.Send(AboutPin(HostKind.Pwm, pin.Number, 0));
        }

        foreach (var step in recordsPins ? [] : board.StepPins)
        {
            started.Send(AboutPin(HostKind.StepPin, step.Pin.Number, step.IsActiveLow ? 0u : 1u));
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
                var levels = (report.Small & 0xFF) | (int)report.Large;
                socket.Drive(report.Which - 'A', levels, driven: report.Small >> 8);
                break;
            case HostKind.Pwm:
                Pulse(report.Which, report, socket);
                break;
            case HostKind.Adc:
                if (socket.SupplyVolts != supplyVolts)
                {
                    TellSupply(Process, socket.SupplyVolts);
                }

                Answer(Math.Round(Math.Clamp(socket.VoltsOn(report.Which), 0, Board.MostChipVolts) * 1e6));
                break;
            case HostKind.Remark:
                if (AvrComplaints.OfRemark(report, Place, firmware.Code) is { } remark)
                {
                    socket.Remark(remark);
                }
                break;
            case HostKind.Halted when report.Which == 0:
                debugger!.OnBreakpoint(Memory);
                break;
            case HostKind.Halted:
                debugger!.OnWatchpoint(Memory, report.Large);
                break;
            default:
                var complaint = AvrComplaints.OfCrash(report, Place!, firmware.Code, Reached);
                debugger?.OnCrash(Memory, complaint);
                throw new FirmwareFailedException(complaint) { Place = Place, Code = firmware.Code };
        }
    }

    protected override void BeforePowerOff(HostProcess running)
    {
        if (coverage is null)
        {
            return;
        }

        for (
            var count = running.Ask(new(HostKind.Coverage));
            count is { Kind: HostKind.Coverage, Which: 0 };
            count = running.Receive()
        )
        {
            coverage.Add(count.Large, runs: (uint)count.Cycle, jumps: (long)(count.Cycle >> 32));
        }
    }

    protected override string Misfit(HostMessage report) => AvrComplaints.OfMisfit(report, board, firmware);

    private static HostMessage AboutPin(HostKind kind, int pin, uint value) =>
        new(kind, (byte)new Pin(pin).Port, (ushort)new Pin(pin).Bit, value);

    private AvrGdbSession SessionOn(DebugPort port)
    {
        if (port.Session is null)
        {
            port.Announce("avr-gdb", firmware.Name);
            port.Session = new AvrGdbSession(port.Accept());
        }

        return (AvrGdbSession)port.Session;
    }

    private void TellSupply(HostProcess to, double volts)
    {
        supplyVolts = volts;
        var onChip = Board.OnChip(volts);
        var onArefPin = Math.Min(board.ReferenceVolts, onChip);
        to.Send(
            new(
                HostKind.Reference,
                Small: (ushort)Math.Ceiling(onChip * 1000),
                Large: (uint)Math.Ceiling(onArefPin * 1e6)
            )
        );
    }
}
