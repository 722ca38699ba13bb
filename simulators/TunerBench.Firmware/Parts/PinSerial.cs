using TunerBench.Firmware.Boards;
using TunerBench.Simulators.Time;

namespace TunerBench.Firmware.Parts;

/// <summary>The far end of a serial link that firmware works bit by bit, at 8N1.</summary>
internal sealed class PinSerial
{
    private const int DataBits = 8;
    private const int MostWaiting = 4096;

    private readonly Link link;
    private readonly Nets nets;
    private readonly TimeSpan bitTime;
    private readonly Routine sampling;
    private readonly Routine sending;
    private readonly Queue<byte> waiting = new();
    private bool ownLevel = true;

    public PinSerial(Scheduler clock, Link link, Nets nets)
    {
        this.link = link;
        this.nets = nets;
        bitTime = TimeSpan.FromSeconds(1.0 / link.Baud);
        sampling = new(clock);
        sending = new(clock);
        if (link.Tx is { } tx)
        {
            nets[tx.Pin].DrivenChanged += OnEdge;
        }

        ShowLevel();
    }

    public required Action<byte> Heard { get; init; }

    public required Action FramingFailed { get; init; }

    /// <summary>Whether the firmware's own bits show on its RX pin, as they do on CI-V's one wire.</summary>
    public Func<bool> Echoes { get; set; } = () => false;

    private bool FirmwaresLevel => link.Tx is not { } tx || nets[tx.Pin].Driven is null || nets.IsActive(tx);

    public void Send(byte value)
    {
        if (waiting.Count < MostWaiting)
        {
            waiting.Enqueue(value);
        }

        if (!sending.IsRunning)
        {
            sending.Start(SendAll());
        }
    }

    private void OnEdge()
    {
        ShowLevel();
        if (!FirmwaresLevel && !sampling.IsRunning)
        {
            sampling.Start(Sample());
        }
    }

    private void ShowLevel()
    {
        if (link.Rx is { } rx)
        {
            nets.SetActive(rx, ownLevel && (FirmwaresLevel || !Echoes()));
        }
    }

    private IEnumerable<TimeSpan> Sample()
    {
        yield return bitTime / 2;

        // Setting a pin up as an output can pull it low for a moment.
        if (FirmwaresLevel)
        {
            yield break;
        }

        var value = 0;
        for (var bit = 0; bit < DataBits; bit++)
        {
            yield return bitTime;
            value |= FirmwaresLevel ? 1 << bit : 0;
        }

        yield return bitTime;
        if (!FirmwaresLevel)
        {
            FramingFailed();
        }

        Heard((byte)value);
    }

    private IEnumerable<TimeSpan> SendAll()
    {
        while (waiting.TryDequeue(out var value))
        {
            var frame = (value << 1) | (1 << (DataBits + 1));
            for (var bit = 0; bit < DataBits + 2; bit++)
            {
                ownLevel = ((frame >> bit) & 1) != 0;
                ShowLevel();
                yield return bitTime;
            }
        }
    }
}
