using TunerBench.Drivers.Tuning;
using TunerBench.Simulators;
using TunerBench.Simulators.Devices.Designed;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Controllers;
using TunerBench.Stations.Kinds;

namespace TunerBench.Steps.Stations;

// What users' own steps and tests may rely on.
public sealed partial class Station
{
    /// <summary>The controller's end of the radio's wire.</summary>
    public ISerialLink RadioLink => Wiring.LinkTo(Role.Radio);

    /// <summary>The controller's end of the tuner's wire, with START on RTS and KEY on CTS where the tuner has them.</summary>
    public ISerialLink TunerLink => Wiring.LinkTo(Role.Tuner);

    /// <summary>The radio's true state, whatever it has told its driver.</summary>
    public bool IsTransmitting => Radio.IsKeyed;

    /// <inheritdoc cref="IsTransmitting"/>
    public Frequency TransmitFrequency => Radio.TransmitFrequency;

    /// <summary>The true SWR at the radio's socket, on its transmit frequency.</summary>
    public Swr Swr => World.Rf.AtRadio.Swr;

    /// <summary>An empty station on virtual time, for a test without Gherkin. The seed decides tolerances and noise.</summary>
    public static Station Create(long seed = 0) => new(new() { Seed = seed });

    /// <summary>Makes a tuner of your own known to every station in this process, with the driver that tunes it.</summary>
    /// <exception cref="InputException">The name is taken, or the design is not sound.</exception>
    public static void RegisterTuner(TunerDesign design, Func<ISerialLink, TimeProvider, ITuner> driver) =>
        Catalog.Add(new(new DesignedModel(design), setup => driver(setup.Link, setup.Time)));

    /// <summary>Adds a radio by its model's name, such as ic-7300.</summary>
    public void AddRadio(string model) => AddRadio(Catalog.Radio(model));

    /// <summary>Adds a tuner by its model's name, such as relay12.</summary>
    public void AddTuner(string model) => AddTuner(Catalog.Tuner(model));

    /// <summary>Connects an antenna: an impedance such as 120-j80, a sweep file or a built-in one.</summary>
    public void UseAntenna(string antenna) => UseAntenna(AntennaLibrary.Parse(antenna, Options.Folder));

    /// <summary>Has your own code run the tunes in place of our drivers. Its result is a claim, which the rules check.</summary>
    public void UseController(Func<CancellationToken, Task<TuneResult>> tune) =>
        Tunes.Choice = _ => new OwnController(tune);

    /// <summary>Runs one tune to its end.</summary>
    /// <exception cref="StepFailedException">A rule is broken.</exception>
    public TuneResult Tune()
    {
        Tunes.Start();
        Conclude();
        return Tunes.Result;
    }

    private sealed class OwnController(Func<CancellationToken, Task<TuneResult>> tune) : IController
    {
        public void Prepare() { }

        public Task<TuneResult> TuneAsync(CancellationToken cancellationToken) => tune(cancellationToken);

        public void Dispose() { }
    }
}
