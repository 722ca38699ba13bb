using TunerBench.Firmware.Avr;
using TunerBench.Firmware.Boards;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Relay12;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Firmware;

/// <summary>
/// Firmware in place of relay12's processor: its pins switch the RF model's relays, and its ADC reads the detector.
/// </summary>
internal sealed class FirmwareTuner : Relay12Board, IDisposable
{
    /// <summary>Ports are written one after another, and no relay is quick enough to notice.</summary>
    private static readonly TimeSpan CoilInertia = Duration.Ms(0.1);

    private readonly Board board;
    private readonly AvrImage image;
    private readonly ForeignDevice line;
    private readonly Alarm pinsSettled;
    private readonly long[] conversions = new long[Board.Voltages.Length];
    private AvrChip avr;

    public FirmwareTuner(World world, TunerModel model, Board board, AvrImage image)
        : base(world, model)
    {
        this.board = board;
        this.image = image;
        if (Array.Find(Board.RelayPins, name => !board.Pins.ContainsKey(name)) is { } missing)
        {
            throw new InputException(
                $"{board.Name}: a relay12 board needs a pin for every relay, and has none for {missing}. "
                    + "The built-in one is mega-relay12."
            );
        }

        pinsSettled = new(world.Clock, FollowPins);
        line = new(world, Role.Tuner, model.NewProtocol(), (int)model.Baud!.Value, Receive)
        {
            CommandSeen = FlagOddMode,
        };
        avr = SwitchOn();
    }

    public override bool HasOurLogic => false;

    public override void PowerCycle(bool keepsMemory)
    {
        base.PowerCycle(keepsMemory);
        avr.Dispose();
        avr = SwitchOn();
    }

    public void Dispose() => avr.Dispose();

    private AvrChip SwitchOn() =>
        new(World.Clock, board, image)
        {
            Sent = value => line.FromDevice([value]),
            BaudChanged = baud => line.Tap.Baud = baud,
            PinsChanged = () => pinsSettled.Set(CoilInertia),
            Sample = Sample,
        };

    private void Receive(byte[] bytes)
    {
        Asker = line.Sender;
        Array.ForEach(bytes, avr.Receive);
    }

    private void FollowPins()
    {
        var bits = Board.RelayPins.Index().Sum(pin => avr.IsActive(pin.Item) ? 1 << pin.Index : 0);
        TuneFlag = avr.IsActive("tune");
        Load(RelayBytes.From([(byte)bits, (byte)(bits >> 8), (byte)(bits >> 16), (byte)(bits >> 24)]), TimeSpan.Zero);
    }

    /// <summary>
    /// Noise on a real input makes ten samples add up finer than one count, which is why the firmware adds them. Here
    /// that is exact.
    /// </summary>
    private double Sample(int channel)
    {
        if (!board.Channels.TryGetValue(channel, out var name))
        {
            return 0;
        }

        var index = Array.IndexOf(Board.Voltages, name);
        var reference = board.ReferenceMillivolts / 1000.0;
        var sumOfTen = (long)Math.Round(Volts()[index] / reference * 10_240);
        var turn = conversions[index]++ % 10;
        var count = ((turn + 1) * sumOfTen / 10) - (turn * sumOfTen / 10);

        // simavr's full scale is 1023 counts where the data sheet's is 1024.
        return Math.Min(1023, count) * reference / 1023;
    }
}
