using TunerBench.Firmware.Boards;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Wires;

namespace TunerBench.Firmware.Avr;

/// <summary>
/// A processor in lockstep with virtual time. Nothing can reach it before the scheduler's next event, so it runs that
/// far, or to its own first output; the station then catches up with it. No guess is made, and a run repeats exactly.
/// </summary>
internal sealed class AvrChip : IDisposable
{
    /// <summary>
    /// A step between two runs of the scheduler can change an input, which is then this late at most.
    /// </summary>
    private static readonly TimeSpan LongestRun = Duration.Ms(5);

    /// <summary>Keeps two processors from taking turns in ever smaller steps.</summary>
    private static readonly TimeSpan ShortestRun = Duration.Ms(0.05);

    private static readonly int[] StandardBauds = [300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200];

    private readonly Scheduler clock;
    private readonly Board board;
    private readonly AvrImage image;
    private readonly AvrProcess process;
    private readonly Alarm caughtUp;
    private readonly TimeSpan poweredAt;
    private readonly List<AvrMessage> outputs = [];
    private readonly Dictionary<char, ushort> ports = [];
    private bool hasYielded;

    public AvrChip(Scheduler clock, Board board, AvrImage image)
    {
        this.clock = clock;
        this.board = board;
        this.image = image;
        poweredAt = clock.Now;
        process = new(board);
        process.Send(
            new(AvrKind.Flash, Which: (byte)(board.MayRestart ? 0 : 1), Large: (uint)image.Flash.Length),
            image.Flash
        );
        foreach (var port in board.Pins.Values.GroupBy(pin => pin.Port))
        {
            var mask = port.Sum(pin => 1 << pin.Bit);
            process.Send(new(AvrKind.Watch, (byte)port.Key, (ushort)mask));
        }

        caughtUp = new(clock, Advance);
        caughtUp.Set(TimeSpan.Zero);
    }

    public Action<byte>? Sent { get; set; }

    public Action<int>? BaudChanged { get; set; }

    public Action? PinsChanged { get; set; }

    /// <summary>The volts on a channel, asked for at each conversion.</summary>
    public Func<int, double> Sample { get; set; } = _ => 0;

    private TimeSpan Age => clock.Now - poweredAt;

    public void Receive(byte value) => process.Send(new(AvrKind.Uart, Small: value));

    /// <summary>False for a pin that the board lacks, or that the firmware does not drive.</summary>
    public bool IsActive(string name)
    {
        if (!board.Pins.TryGetValue(name, out var pin))
        {
            return false;
        }

        var levelAndDirection = ports.GetValueOrDefault(pin.Port) >> pin.Bit;
        var isOutput = (levelAndDirection & 0x100) != 0;
        var isHigh = (levelAndDirection & 1) != 0;
        return isOutput && isHigh != pin.IsActiveLow;
    }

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
        StandardBauds.FirstOrDefault(standard => Math.Abs(standard - baud) < standard * 0.04, (int)Math.Max(50, baud));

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
        var undisturbed = (clock.NextDue - clock.Now) ?? LongestRun;
        var length = Duration.Max(ShortestRun, Duration.Min(LongestRun, undisturbed));
        caughtUp.Set(RunUntil(Age + length) - Age);
    }

    /// <summary>Returns how far it got, since an output stops it early.</summary>
    private TimeSpan RunUntil(TimeSpan age)
    {
        var cycle = (ulong)((Int128)age.Ticks * board.Clock.Hertz / TimeSpan.TicksPerSecond);
        process.Send(new(AvrKind.Run, Cycle: cycle));
        do
        {
            outputs.Add(process.Receive());
        } while (outputs[^1].Kind is not (AvrKind.Run or AvrKind.Unfit));

        var reached = new TimeSpan((long)((Int128)outputs[^1].Cycle * TimeSpan.TicksPerSecond / board.Clock.Hertz));
        return outputs is [{ Kind: AvrKind.Run }] ? age : Duration.Min(age, reached);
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
                var millivolts = (uint)Math.Ceiling(Math.Clamp(Sample(report.Which), 0, 5) * 1000);
                process.Send(new(AvrKind.Adc, report.Which, Large: millivolts));
                break;
            case AvrKind.Crash:
                throw new FirmwareFailedException(AvrComplaints.OfCrash(report, Age));
            default:
                throw new InputException(AvrComplaints.OfMisfit(report, board, image));
        }
    }
}
