using TunerBench.Simulators.Time;
using TunerBench.Simulators.Wires;

namespace TunerBench.Firmware;

/// <summary>
/// A processor in lockstep with virtual time. Nothing can reach it before the scheduler's next event, so it runs that
/// far, or to its own first output; the station then catches up with it. No guess is made, and a run repeats exactly.
/// </summary>
internal sealed class Avr : IDisposable
{
    /// <summary>A step between two runs of the scheduler can change an input, which is then this late at most.</summary>
    private static readonly TimeSpan LongestRun = Duration.Ms(5);

    /// <summary>Keeps two processors from taking turns in ever smaller steps.</summary>
    private static readonly TimeSpan ShortestRun = Duration.Ms(0.05);

    private static readonly int[] StandardBauds = [300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200];

    private readonly Scheduler clock;
    private readonly Board board;
    private readonly FirmwareImage image;
    private readonly AvrProcess process;
    private readonly Alarm caughtUp;
    private readonly TimeSpan poweredAt;
    private readonly List<AvrMessage> outputs = [];
    private readonly Dictionary<char, ushort> ports = [];
    private bool hasYielded;

    public Avr(Scheduler clock, Board board, FirmwareImage image)
    {
        (this.clock, this.board, this.image, poweredAt, process) = (clock, board, image, clock.Now, new(board));
        process.Send(new(AvrKind.Flash, Large: (uint)image.Flash.Length), image.Flash);
        foreach (var port in board.Pins.Values.GroupBy(pin => pin.Port))
        {
            process.Send(
                new(AvrKind.Watch, (byte)port.Key, (ushort)port.Aggregate(0, (mask, pin) => mask | (1 << pin.Bit)))
            );
        }

        caughtUp = new(clock, Advance);
        caughtUp.Set(TimeSpan.Zero);
    }

    public Action<byte>? Sent { get; set; }

    public Action<int>? BaudChanged { get; set; }

    public Action? PinsChanged { get; set; }

    /// <summary>The volts on a channel, asked for at each conversion.</summary>
    public Func<int, double> Sample { get; set; } = _ => 0;

    public void Receive(byte value) => process.Send(new(AvrKind.Uart, Small: value));

    /// <summary>False for a pin that the board lacks, or that the firmware does not drive.</summary>
    public bool IsActive(string name) =>
        board.Pins.TryGetValue(name, out var pin)
        && ports.GetValueOrDefault(pin.Port) >> pin.Bit is var bits
        && (bits & 0x100) != 0
        && (bits & 1) == 0 == pin.IsActiveLow;

    public void Follow(string name, SignalLine line)
    {
        if (board.Pins.TryGetValue(name, out var pin))
        {
            void Show(bool asserted) =>
                process.Send(new(AvrKind.Pins, (byte)pin.Port, (ushort)pin.Bit, asserted != pin.IsActiveLow ? 1u : 0u));
            line.Changed += Show;
            Show(line.IsAsserted);
        }
    }

    public void Dispose()
    {
        caughtUp.Clear();
        process.Dispose();
    }

    /// <summary>A UART tolerates the few per cent by which a divided clock misses a standard rate.</summary>
    private static int Nominal(uint baud) =>
        Array.Find(StandardBauds, standard => Math.Abs(standard - baud) < standard * 0.04) is > 0 and var near
            ? near
            : (int)Math.Max(50, baud);

    private void Advance()
    {
        outputs.ForEach(Apply);
        outputs.Clear();
        // Whatever else is due now may still change an input, so it goes first.
        if (clock.NextDue == clock.Now && !hasYielded)
        {
            hasYielded = true;
            caughtUp.Set(TimeSpan.Zero);
            return;
        }

        hasYielded = false;
        var until =
            clock.Now
            + Duration.Max(ShortestRun, Duration.Min(LongestRun, (clock.NextDue - clock.Now) ?? LongestRun))
            - poweredAt;
        process.Send(
            new(AvrKind.Run, Cycle: (ulong)((Int128)until.Ticks * board.Clock.Hertz / TimeSpan.TicksPerSecond))
        );
        AvrMessage report;
        do
        {
            outputs.Add(report = process.Receive());
        } while (report.Kind is not (AvrKind.Run or AvrKind.Unfit));

        var reached = new TimeSpan((long)((Int128)report.Cycle * TimeSpan.TicksPerSecond / board.Clock.Hertz));
        caughtUp.Set(
            (outputs is [{ Kind: AvrKind.Run }] ? until : Duration.Min(until, reached)) + poweredAt - clock.Now
        );
    }

    private void Apply(AvrMessage report)
    {
        switch (report.Kind)
        {
            case AvrKind.Run:
                BaudChanged?.Invoke(Nominal(report.Large));
                break;
            case AvrKind.Uart:
                BaudChanged?.Invoke(Nominal(report.Large));
                Sent?.Invoke((byte)report.Small);
                break;
            case AvrKind.Pins:
                ports[(char)report.Which] = report.Small;
                PinsChanged?.Invoke();
                break;
            case AvrKind.Adc:
                process.Send(
                    new(
                        AvrKind.Adc,
                        report.Which,
                        Large: (uint)Math.Ceiling(Math.Clamp(Sample(report.Which), 0, 5) * 1000)
                    )
                );
                break;
            case AvrKind.Crash:
                throw new FirmwareFailedException(
                    $"the firmware {report.Which switch { 0 => "crashed", 1 => "halted, asleep with interrupts off,", _ => "crashed by running past the end of its code" }} at address 0x{report.Large:X4}, {(clock.Now - poweredAt).Text()} after power-on"
                );
            default:
                throw new InputException(
                    (char)report.Which switch
                    {
                        'C' =>
                            $"{board.Name}: simavr has no chip '{board.Chip}'. It knows atmega328p and atmega2560, among others; 'simavr --list-cores' names them all.",
                        'U' => $"{board.Name}: the {board.Chip} has no UART {board.Uart}.",
                        'P' => $"{board.Name}: the {board.Chip} has no port {(char)report.Small}.",
                        _ =>
                            $"{image.Name}: the image has {image.Flash.Length} bytes, and the {board.Chip}'s flash holds {report.Large}. Was it built for this --board?",
                    }
                );
        }
    }
}
