using System.Collections.Concurrent;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Wires;

namespace TunerBench.Stations.Ports;

/// <summary>
/// An existing port as the bench's end of a wire. Writes go through a thread of their own, since they can block.
/// </summary>
internal sealed class LinkPort : IHostPort
{
    private const int MostWritesWaiting = 16_384;

    private static readonly TimeSpan ReopenInterval = Duration.Ms(200);

    private readonly Scheduler clock;
    private readonly ISerialLink link;
    private readonly BlockingCollection<byte[]> outgoing = new(MostWritesWaiting);
    private readonly Thread writer;
    private TimeSpan pause;

    public LinkPort(Scheduler clock, ISerialLink link)
    {
        this.clock = clock;
        this.link = link;
        writer = new(WriteAll) { IsBackground = true };
        writer.Start();
        clock.Start(ReadAllAsync);
    }

    public string Name => link.Name;

    public int? Baud => null;

    public BytesHandler? Received { get; set; }

    public IModemLines? Lines => link.Lines;

    public void Join(ModemPins pins)
    {
        if (link.Lines is { } lines)
        {
            Join(pins, lines);
        }
    }

    /// <summary>We are at the far end of a null modem: the other side's RTS is our CTS, and its DTR our DSR.</summary>
    public void Join(ModemPins pins, IModemLines lines)
    {
        void Show(ModemLine input, bool asserted)
        {
            try
            {
                lines.Drive(input == ModemLine.Cts ? ModemLine.Rts : ModemLine.Dtr, asserted);
            }
            catch (Exception)
            {
                // A lost port shows nothing. The reader reopens it.
            }
        }

        lines.Changed += (line, asserted) =>
            clock.Post(() => pins.Drive(line == ModemLine.Cts ? ModemLine.Rts : ModemLine.Dtr, asserted));
        pins.Changed += Show;
        Show(ModemLine.Cts, pins.IsAsserted(ModemLine.Cts));
        Show(ModemLine.Dsr, pins.IsAsserted(ModemLine.Dsr));
    }

    public int Write(ReadOnlySpan<byte> bytes) => outgoing.TryAdd(bytes.ToArray()) ? bytes.Length : 0;

    public void PauseFor(TimeSpan length) => pause = length;

    public void Dispose()
    {
        outgoing.CompleteAdding();
        writer.Join(TimeSpan.FromSeconds(2));
        link.Dispose();
    }

    private async Task ReadAllAsync()
    {
        var buffer = new byte[1024];
        var isOpen = true;
        while (!outgoing.IsAddingCompleted)
        {
            try
            {
                if (!isOpen)
                {
                    await link.ReopenAsync(default);
                }

                var count = await link.ReadAsync(buffer, default);
                isOpen = count > 0;
                Received?.Invoke(buffer.AsSpan(0, count));
            }
            catch (Exception error) when (error is IOException or OperationCanceledException)
            {
                isOpen = false;
            }

            await Task.Delay(isOpen ? pause : ReopenInterval, clock);
            pause = TimeSpan.Zero;
        }
    }

    private void WriteAll()
    {
        var batch = new List<byte>();
        foreach (var bytes in outgoing.GetConsumingEnumerable())
        {
            batch.AddRange(bytes);
            if (outgoing.Count > 0 && batch.Count < 1024)
            {
                continue;
            }

            try
            {
                link.Write([.. batch]);
            }
            catch (Exception)
            {
                // What a lost port cannot take is lost, as on a real one. The reader reopens it.
            }

            batch.Clear();
        }
    }
}
