using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Devices.Dl4jal;

/// <summary>The remote control's own functions, and its ear on the radio's CI-V bus.</summary>
internal sealed class Remote(World world, Dl4jalTuner tuner)
{
    private const byte OwnAddress = 0xE3;
    private const int Ic7300 = 3;

    private static readonly string[] Sources = ["PicAStar", "FT-847", "IC-7300", "K2", "PowerSDR", "FTDX101"];

    private Alarm? poll;
    private int source;
    private bool? monitorsAscii;

    public int DisplaySeconds { get; set; } = 2;

    public bool IsTestingKeypad { get; set; }

    public string StartKeypadTest()
    {
        IsTestingKeypad = true;
        return "TEST=keypad";
    }

    public string Monitor(bool ascii)
    {
        monitorsAscii = ascii;
        return $"MONITOR={(ascii ? "ASCII" : "hex")}";
    }

    public string SelectSource(int number)
    {
        source = number;
        if (source == Ic7300)
        {
            (poll ??= JoinBus()).Set(TimeSpan.Zero);
        }

        return $"CAT={Sources[number - 1]}";
    }

    private Alarm JoinBus()
    {
        var wire = world.WireOf(Role.Radio);
        wire.IsShared = true;
        var tap = wire.Attach("tuner's remote", CivPort.DefaultBaud, Cause.Tuner);
        var outbox = new Outbox(tap)
        {
            Jam = CivFrame.Jam,
            MostRepeats = 2,
            QuietBytes = 12,
        };
        tap.AutoBaud = RadioModel.Ic7300.Bauds;
        tap.Received = new CivFrameReader(Hear).Add;
        return new(world.Clock, () =>
        {
            if (source == Ic7300)
            {
                outbox.Post(new CivFrame(RadioModel.Ic7300.Address, OwnAddress, [0x03]).ToBytes(), TimeSpan.Zero);
                poll!.Set(tuner.Figures.Time(Dl4jalModel.CatInterval));
            }
        });
    }

    private void Hear(CivFrame frame)
    {
        if (source != Ic7300 || frame.From != RadioModel.Ic7300.Address)
        {
            return;
        }

        if (monitorsAscii is { } ascii)
        {
            tuner.Show(
                ascii
                    ? string.Concat(frame.ToBytes().Select(value => value is >= 0x20 and < 0x7F ? (char)value : '.'))
                    : Hex.Format(frame.ToBytes())
            );
        }

        if (frame.Body is [0x00 or 0x03, .. var data] && Bcd.ReadFrequency(data) is { } frequency)
        {
            tuner.HearFrequency(frequency);
        }
    }
}
