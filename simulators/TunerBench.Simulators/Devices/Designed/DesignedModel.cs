using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Protocols;

namespace TunerBench.Simulators.Devices.Designed;

/// <summary>A user's <see cref="TunerDesign"/> as a model like ours.</summary>
internal sealed class DesignedModel(TunerDesign design) : TunerModel
{
    private const int MostRelays = 12;
    private const string Source = "From its design.";

    public TunerDesign Given { get; } = Checked(design);

    public override string Title => Given.Name;

    public override string Summary => "A tuner of your own.";

    public override Figure Baud { get; } = Figure.Assumed("baud", design.Baud, "", Source) with { Least = 50 };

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
            new(fixedPart: 0, [.. Given.Nanohenries.Select(value => value * 1e-9)]),
            new(fixedPart: 0, [.. Given.Picofarads.Select(value => value * 1e-12)]),
            Setting.LowPass
        );

    private static TunerDesign Checked(TunerDesign design)
    {
        if (design.Baud <= 0 || !IsBank(design.Nanohenries) || !IsBank(design.Picofarads))
        {
            throw new InputException(
                $"{design.Name} needs a baud rate, and from 1 to {MostRelays} coils and as many capacitors, "
                    + "each above 0."
            );
        }

        return design;
    }

    private static bool IsBank(IReadOnlyList<double> parts) =>
        parts is { Count: > 0 and <= MostRelays } && parts.All(value => value > 0);

    private sealed class Framing(Func<byte[], bool> isWhole) : PlainProtocol
    {
        public override int Measure(ReadOnlySpan<byte> bytes, bool fromDevice) =>
            fromDevice || isWhole(bytes.ToArray()) ? bytes.Length : 0;
    }
}
