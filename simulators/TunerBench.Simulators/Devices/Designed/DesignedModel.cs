using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Protocols;

namespace TunerBench.Simulators.Devices.Designed;

/// <summary>A user's <see cref="TunerDesign"/> as a model like ours.</summary>
internal sealed class DesignedModel(TunerDesign design) : TunerModel
{
    private const int MostRelays = 12;
    private const string Source = "From its design.";

    public TunerDesign Given { get; } =
        design is { Nanohenries.Count: > 0 and <= MostRelays, Picofarads.Count: > 0 and <= MostRelays, Baud: > 0 }
        && design.Nanohenries.Concat(design.Picofarads).All(value => value > 0)
            ? design
            : throw new InputException(
                $"{design.Name} needs a baud rate, and from 1 to {MostRelays} coils and as many capacitors, each above 0."
            );

    public override string Title => Given.Name;

    public override string Summary => "A tuner of your own.";

    public override Figure Baud { get; } = Figure.Assumed("baud", design.Baud, "", Source);

    public override Figure TuningLimit { get; } = Figure.Assumed("tuning limit", design.PowerLimit.Watts, "W", Source);

    public override Figure SwitchingLimit { get; } =
        Figure.Assumed("switching limit", design.PowerLimit.Watts, "W", Source);

    public override Figure Settling { get; } =
        Figure.Assumed("relay time", design.RelayTime.TotalMilliseconds, "ms", Source);

    public override IEnumerable<CommandInfo> Commands => [];

    protected override IEnumerable<Figure> OwnFigures => [Baud];

    public override Tuner Create(World world) => new DesignedTuner(world, this);

    public override Protocol NewProtocol() => new Framing(Given.IsWholeCommand);

    protected override Network Design(Figures figures) =>
        new(
            new(0, [.. Given.Nanohenries.Select(value => value * 1e-9)]),
            new(0, [.. Given.Picofarads.Select(value => value * 1e-12)]),
            Setting.LowPass
        );

    private sealed class Framing(Func<byte[], bool> isWhole) : PlainProtocol
    {
        public override int Measure(ReadOnlySpan<byte> bytes, bool fromDevice) =>
            fromDevice || isWhole(bytes.ToArray()) ? bytes.Length : 0;
    }
}
