using TunerBench.Drivers;
using TunerBench.Drivers.Icom;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Ports;
using TunerBench.Steps;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Hardware;

/// <summary>A real radio in the station. The bench talks to it under an address of its own, and leaves it receiving and as it found it.</summary>
internal sealed class RealRadio
{
    public const string NeedsPermission = "it keys a real radio, which needs --allow-transmit";

    private const byte BenchAddress = 0xEF;

    private readonly Station station;
    private readonly IcomRadio driver;
    private readonly TransmitGuard guard;
    private (Frequency Frequency, ModeSetting Mode, int Level)? found;
    private bool hasEnded;

    public RealRadio(Station station, string portName)
    {
        this.station = station;
        var port = station.Wiring.Own(new LinkPort(station.Clock, station.Wiring.Open(portName, Role.Radio)));
        var side = new SideLink(port);
        driver = station.Wiring.Own(
            new IcomRadio(
                side,
                station.RadioKind.Driver,
                station.Clock,
                new() { Address = station.RadioAddress, OwnAddress = BenchAddress }
            )
        );
        guard = new(station, port, driver, station.RadioAddress);
        var line = station.Wiring.RealDeviceOn(Role.Radio, guard.Offer);
        var frames = new FrameSplitter(station.RadioKind.Model.NewProtocol(), true, frame =>
        {
            var parsed = CivProtocol.Parse(frame.Bytes);
            if (parsed is { } whole)
            {
                guard.Hear(whole);
            }

            (
                parsed is { To: BenchAddress } or { From: BenchAddress }
                    ? (Action<byte[]>)side.Feed
                    : bytes => line.FromDevice(bytes)
            )(frame.Bytes);
        });
        port.Received = bytes =>
        {
            foreach (var value in bytes)
            {
                frames.Add(value, null, null);
            }
        };
    }

    /// <summary>Why the scenario cannot count, if the guard has had to act.</summary>
    public Exception? Verdict => guard.Verdict;

    public Vfo Selected =>
        Ask(async radio =>
            await radio.GetModeAsync() is var mode
                ? new Vfo(await radio.GetFrequencyAsync(), (Mode)mode.Mode, (byte)mode.Data, (byte)mode.Filter)
                : default
        );

    public T Ask<T>(Func<IcomRadio, Task<T>> operation)
    {
        try
        {
            return station.Clock.Run(() => operation(driver));
        }
        catch (DeviceException error)
        {
            throw new StepFailedException($"the real radio: {error.Message}");
        }
    }

    public void SetUp(Vfo vfo, int? level) =>
        Ask(async radio =>
        {
            if (await radio.IsTransmittingAsync())
            {
                throw new InputException(
                    "The real radio is transmitting. Unkey it before the bench changes its settings."
                );
            }

            found ??= (await radio.GetFrequencyAsync(), await radio.GetModeAsync(), await radio.GetPowerLevelAsync());
            await SetAsync(vfo.Frequency, new((IcomMode)vfo.Mode, vfo.Data, vfo.Filter), level ?? found.Value.Level);
            return true;
        });

    /// <summary>Unkeys, whatever has happened, and undoes the scenario's set-up. Returns what could not be done.</summary>
    public string? End()
    {
        if (hasEnded)
        {
            return null;
        }

        hasEnded = true;
        guard.Close();
        return station.Clock.Run(async () =>
        {
            try
            {
                var stillKeyed = station.Options.Transmit.IsAllowed ? await guard.UnkeyAsync() : null;
                await (
                    stillKeyed is null && found is var (frequency, mode, level)
                        ? SetAsync(frequency, mode, level)
                        : Task.CompletedTask
                );
                return stillKeyed;
            }
            catch (DeviceException error)
            {
                return $"the real radio's settings could not be put back: {error.Message}";
            }
        });
    }

    private async Task SetAsync(Frequency frequency, ModeSetting mode, int level)
    {
        await driver.SetFrequencyAsync(frequency);
        await driver.SetModeAsync(mode);
        await driver.SetPowerLevelAsync(level);
    }
}
