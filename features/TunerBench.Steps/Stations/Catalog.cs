using TunerBench.Drivers.Icom;
using TunerBench.Drivers.Tuning;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Devices.Mat;
using TunerBench.Simulators.Devices.Relay12;

namespace TunerBench.Steps.Stations;

internal sealed record RadioKind(RadioModel Model, IcomModel Driver);

internal sealed record TunerKind(TunerModel Model, Func<DriverSetup, ITuner> Driver, params string[] DriverOptions);

/// <summary>The one place that pairs each simulator with its driver. A new device is one line here.</summary>
internal static class Catalog
{
    public static IReadOnlyList<RadioKind> Radios { get; } = [new(RadioModel.Ic7300, IcomModel.Ic7300), new(RadioModel.Ic7700, IcomModel.Ic7700)];

    public static IReadOnlyList<TunerKind> Tuners { get; set; } =
    [
        new(new MatModel(), setup => new Drivers.Mat.MatTuner(setup.Link, setup.Time) { UsesBcd = setup.Flag("bcd", false) }, "bcd"),
        new(new Relay12Model(), setup => setup.Relay12(), "antenna", "c1-at-radio", "settling"),
    ];

    /// <summary>For a trace, which may name a device that only its author has.</summary>
    public static Protocol ProtocolOf(TraceHeader header, Role role) => role == Role.Radio
        ? (Radios.FirstOrDefault(kind => kind.Model.Name == header.Radio) ?? Radios[0]).Model.NewProtocol()
        : Tuners.FirstOrDefault(kind => kind.Model.Name == header.Tuner)?.Model.NewProtocol() ?? new PlainProtocol();

    public static RadioKind Radio(string name) => Names.Find("radio", name, Radios, kind => kind.Model.Name);

    public static TunerKind Tuner(string name) => Names.Find("tuner", name, Tuners, kind => kind.Model.Name);
}
