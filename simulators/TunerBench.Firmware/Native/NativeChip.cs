using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Hosted;

namespace TunerBench.Firmware.Native;

/// <summary>A build for the host. It counts in microseconds, and knows pins by their Arduino numbers.</summary>
internal sealed class NativeChip(NativeFirmware firmware) : HostedChip(hertz: 1_000_000)
{
    private const int IsInput = 2;

    /// <summary>
    /// tunerbench.h numbers the hardware UARTs below this, and SoftwareSerial as this plus its RX pin.
    /// </summary>
    private const int SoftwareSerial = 8;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Dictionary<int, (int Levels, int Driven)> ports = [];
    private readonly ArduinoPins pins = firmware.Pins;

    public override void SetInput(int pin, bool isHigh) =>
        pins.NumbersOf(pin)
            .ForEach(number => Process.Send(new(HostKind.Numbered, (byte)number, (ushort)(isHigh ? 1 : 0))));

    public override void SetInputFrequency(int pin, double hertz) =>
        pins.NumbersOf(pin)
            .ForEach(number => Process.Send(new(HostKind.Wave, Small: (ushort)number, Large: (uint)hertz)));

    public override void Receive(int uart, byte value)
    {
        var targets =
            uart < IFirmware.PinUarts
                ? [uart]
                : pins.NumbersOf(uart - IFirmware.PinUarts).ConvertAll(number => SoftwareSerial + number);
        targets.ForEach(target => base.Receive(target, value));
    }

    protected override HostProcess PowerOn()
    {
        ports.Clear();
        var started = new HostProcess(firmware.Path, [], Patience);
        started.Send(new(HostKind.Reference, Large: (uint)Math.Round(firmware.Board.ReferenceVolts * 1e6)));
        return started;
    }

    protected override void ApplyOwn(HostMessage report, IChipSocket socket)
    {
        switch (report.Kind)
        {
            case HostKind.Baud:
                socket.SetBaud(UartOf(report.Which), report.Large);
                break;
            case HostKind.Uart:
                socket.Send(UartOf(report.Which), (byte)report.Small);
                break;
            case HostKind.Numbered:
                Move(new(PinOf(report.Which)), report.Small, socket);
                break;
            case HostKind.Adc:
                Answer(Math.Clamp(socket.VoltsOn(ChannelOf(report.Which)), 0, 100) * 1e6);
                break;
            default:
                throw new FirmwareFailedException("the firmware crashed: it garbled its link to the bench");
        }
    }

    protected override string Misfit(HostMessage report) => $"{firmware.Path} garbled its link to the bench.";

    private int PinOf(int number) =>
        pins.PinOf(number)
        ?? throw new InputException(
            $"{firmware.Board.Name}: the firmware uses Arduino pin {number}, which the {firmware.Board.Chip} "
                + "does not have. For another chip, give the board \"chip\": \"native\"."
        );

    private int UartOf(int which) =>
        which < SoftwareSerial ? which : IFirmware.PinUarts + PinOf(which - SoftwareSerial);

    /// <summary>Cores take a channel's number or its pin's.</summary>
    private int ChannelOf(int number)
    {
        var channel = pins.AnalogInputOf(number);
        return channel is null || (number < ArduinoPins.A0 && firmware.Board.Channels.ContainsKey(number))
            ? number
            : channel.Value;
    }

    private void Move(Pin pin, int state, IChipSocket socket)
    {
        var port = pin.Number / Pin.InAPort;
        var bit = 1 << pin.Bit;
        var (levels, driven) = ports.GetValueOrDefault(port);
        levels = state == 1 ? levels | bit : levels & ~bit;
        driven = state == IsInput ? driven & ~bit : driven | bit;
        ports[port] = (levels, driven);
        socket.NoteInputs(port, bit & ~driven);
        socket.Drive(port, levels, driven);
    }
}
