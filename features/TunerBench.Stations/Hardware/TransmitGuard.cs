using TunerBench.Drivers;
using TunerBench.Drivers.Icom;
using TunerBench.Drivers.Tuning;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Wires;
using TunerBench.Steps;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Hardware;

/// <summary>
/// The last thing before a real radio's port, after every fault. Only whole frames pass it, so what it judges is what the
/// radio gets. It reads the power itself before it lets a key command through, and ends a carrier that lasts too long.
/// </summary>
internal sealed class TransmitGuard
{
    private static readonly TimeSpan UnkeyPatience = TimeSpan.FromSeconds(10);

    private readonly Station station;
    private readonly IHostPort port;
    private readonly IcomRadio radio;
    private readonly byte address;
    private readonly TransmitLimits limits;
    private readonly CivFrameReader reader;
    private readonly Queue<CivFrame> waiting = new();
    private readonly Alarm overrun;
    private bool isPassing;
    private bool isClosed;
    private bool wasToldToUnkey;
    private int receivingReads;

    public TransmitGuard(Station station, IHostPort port, IcomRadio radio, byte address)
    {
        (this.station, this.port, this.radio, this.address, limits) = (
            station,
            port,
            radio,
            address,
            station.Options.Transmit
        );
        reader = new(frame =>
        {
            waiting.Enqueue(frame);
            _ = isPassing ? Task.CompletedTask : PassAsync();
        });
        overrun = new(station.Clock, () => _ = EndLongCarrierAsync());
    }

    /// <summary>Why the scenario cannot count, once the guard has had to act.</summary>
    public Exception? Verdict { get; private set; }

    public bool MayBeKeyed => station.World.Ptt.IsAsserted;

    public void Offer(byte[] bytes) => Array.ForEach(bytes, reader.Add);

    /// <summary>Nothing more gets through, so that the last unkey is the last word.</summary>
    public void Close() => isClosed = true;

    /// <summary>Only a read shows that the radio is receiving; three in a row, since a frame has no checksum.</summary>
    public void Hear(CivFrame frame)
    {
        receivingReads =
            frame.From != address ? receivingReads
            : frame.Body is [0x1C, 0x00, 0x00] ? receivingReads + 1
            : frame.Body is [0x1C, 0x00, ..] ? 0
            : receivingReads;
        if (receivingReads >= 3)
        {
            overrun.Clear();
            station.World.Ptt.Drive(false);
        }
    }

    /// <summary>Returns null once receive is confirmed.</summary>
    public Task<string?> UnkeyAsync() =>
        new Recovery(radio, new() { WakeRadio = false }).UnkeyAsync(new(station.Clock, UnkeyPatience));

    private bool IsOverCap(int level) => station.RadioKind.Model.PowerAt(level, Mode.Fm).Watts > limits.MostPower.Watts;

    private async Task PassAsync()
    {
        isPassing = true;
        while (waiting.TryDequeue(out var frame))
        {
            if (await ObjectionAsync(frame) is { } objection)
            {
                Verdict ??= objection;
                station.World.Trace.Add(
                    new NoteEvent("guard", $"held back {Hex.Format(frame.Body)}: {objection.Message}")
                );
            }
            else if (!isClosed)
            {
                wasToldToUnkey = frame.To == address && frame.Body is [0x1C, 0x00, var key] ? key == 0 : wasToldToUnkey;
                port.Write([.. Enumerable.Repeat(CivFrame.Opening, frame.Preamble - 2), .. frame.ToBytes()]);
            }
        }

        isPassing = false;
    }

    private async Task<Exception?> ObjectionAsync(CivFrame frame)
    {
        // VOX, break-in and the internal tuner key with no PTT to watch. So do the keyer and the voice memories, which our table lacks.
        if (
            frame.Body is [0x16, 0x46 or 0x47, not 0, ..] or [0x1C, 0x01, >= 2, ..]
            || (CivCommands.Find(frame.Body) is null && frame.Body.Length > 1)
        )
        {
            return new ScenarioSkippedException(
                $"it sends {Hex.Format(frame.Body)}, which could key a real radio in a way that the bench cannot watch"
            );
        }

        if (frame.Body is [0x14, 0x0A, _, ..] && MayBeKeyed && IsOverCap(Bcd.ReadLevel(frame.Body.AsSpan(2)) ?? 255))
        {
            // The controller may have unkeyed without reading it back. If so, this makes sure; if not, it does it.
            return await UnkeyAsync() is { } stillKeyed
                ? new StepFailedException($"the power was to go over --max-power, and {stillKeyed}")
                : null;
        }

        return frame.Body is [0x1C, 0x00, not 0, ..] ? await ObjectionToKeyingAsync(frame.To) : null;
    }

    private async Task<Exception?> ObjectionToKeyingAsync(byte to)
    {
        if (!limits.IsAllowed || to != address || Verdict is not null)
        {
            return Verdict
                ?? new ScenarioSkippedException(
                    to == address ? RealRadio.NeedsPermission : "it keys a radio at another address"
                );
        }

        try
        {
            var level = await Certainty.ReadAsync("power", radio.GetPowerLevelAsync, default);
            if (IsOverCap(level))
            {
                return new StepFailedException(
                    $"the real radio was not keyed: it is set to {station.RadioKind.Model.PowerAt(level, Mode.Fm)}, and --max-power is {limits.MostPower}"
                );
            }
        }
        catch (DeviceException error)
        {
            return new StepFailedException(
                $"the real radio was not keyed, because its power could not be read: {error.Message}"
            );
        }

        if (!MayBeKeyed)
        {
            overrun.Set(limits.LongestCarrier - Duration.Min(limits.LongestCarrier / 10, Duration.Ms(250)));
        }

        receivingReads = 0;
        station.World.Ptt.Drive(true);
        return null;
    }

    /// <summary>A controller that has unkeyed without reading it back has done no wrong, so then this only makes sure.</summary>
    private async Task EndLongCarrierAsync()
    {
        var earlier = Verdict;
        Verdict ??= new StepFailedException(
            $"the bench unkeyed the real radio at the --max-key-down limit of {limits.LongestCarrier.Text()}"
        );
        var wasTold = wasToldToUnkey;
        Verdict = await UnkeyAsync() is null && wasTold ? earlier : Verdict;
    }
}
