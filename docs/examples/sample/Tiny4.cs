using TunerBench;
using TunerBench.Drivers;
using TunerBench.Drivers.Tuning;
using TunerBench.Simulators;

namespace Sample;

/// <summary>A made-up tuner. Sent "T", it tries its 256 settings, keeps the best and answers "K".</summary>
public sealed class Tiny4(ITunerHardware hardware)
{
    public static readonly TunerDesign Design = new()
    {
        Name = "Tiny4",
        Baud = 9600,
        Nanohenries = [250, 500, 1000, 2000],
        Picofarads = [25, 50, 100, 200],
        PowerLimit = new(20),
        RelayTime = TimeSpan.FromMilliseconds(5),
        IsWholeCommand = bytes => bytes.Length == 1,
        SwitchOn = hardware => new Tiny4(hardware).Obey,
    };

    private void Obey(byte[] command)
    {
        if (command is [(byte)'T'])
        {
            hardware.IsSearching = true;
            Try(0, (0, double.MaxValue));
        }
    }

    private void Try(int code, (int Code, double Swr) best) =>
        hardware.Clock.After(Switch(code < 256 ? code : best.Code), () =>
        {
            if (code < 256)
            {
                var swr = hardware.ReadDetector().Swr.Ratio;
                Try(code + 1, swr < best.Swr ? (code, swr) : best);
                return;
            }

            hardware.IsSearching = false;
            hardware.Send("K"u8);
        });

    private TimeSpan Switch(int code) => hardware.Switch(code >> 4, code & 15, capacitorAtRadio: false);
}

/// <summary>Its driver. The tune sequence around it saves, keys, unkeys and restores the radio.</summary>
public sealed class Tiny4Driver(ISerialLink link, TimeProvider time) : ITuner
{
    public Power TuningPower => new(10);

    public Power PowerLimit => new(20);

    public async Task TuneAsync(Frequency frequency, ICarrier carrier, CancellationToken cancellationToken)
    {
        await carrier.StartAsync(cancellationToken);
        link.Write("T"u8);
        try
        {
            await link.ReadAsync(new byte[1], cancellationToken)
                .AsTask()
                .WaitAsync(TimeSpan.FromSeconds(3), time, cancellationToken);
        }
        catch (TimeoutException)
        {
            throw new DeviceTimeoutException("the Tiny4 did not answer");
        }
    }

    public Task StandDownAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => link.Dispose();
}
