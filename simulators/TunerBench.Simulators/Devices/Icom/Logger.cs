using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Devices.Icom;

/// <summary>
/// A logging program that polls the radio on a shared bus. Like a program behind a computer's serial port, it cannot
/// hear whether the line is busy: it sends each read when the last was answered or has timed out.
/// </summary>
internal sealed class Logger
{
    public const byte DefaultAddress = 0xE2;

    private static readonly byte[][] Reads =
    [
        [0x03],
        [0x04],
        [0x0F],
    ];
    private static readonly TimeSpan Reaction = Duration.Ms(2);
    private static readonly TimeSpan Timeout = Duration.Ms(50);

    public Logger(World world, Radio radio, TimeSpan interval, byte address)
    {
        var wire = world.WireOf(Role.Radio);
        wire.IsShared = true;
        var tap = wire.Attach("logger", radio.Port.Tap.Baud, Cause.AnotherStation);
        var random = world.Random($"logger {address} {interval.Ticks}");
        var next = 0;
        Alarm? due = null;
        // A program's timer wanders, so that it does not stay in step with anything.
        TimeSpan Pause(TimeSpan withinRound) => next == 0 ? interval * random.Between(0.95, 1.05) : withinRound;
        due = new(world.Clock, () =>
        {
            tap.Baud = radio.Port.Tap.Baud;
            tap.Send(new CivFrame(radio.State.Address, address, Reads[next]).ToBytes());
            next = (next + 1) % Reads.Length;
            due!.Set(Pause(Timeout));
        });
        tap.Received = new CivFrameReader(frame =>
        {
            if (frame.To == address && next != 0)
            {
                due.Set(Reaction);
            }
        }).Add;
        due.Set(interval * random.Between(0, 1));
    }
}
