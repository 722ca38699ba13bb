using TunerBench.Firmware;
using TunerBench.Firmware.Avr;
using TunerBench.Firmware.Boards;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Kinds;
using TunerBench.Stations.Rules;

namespace TunerBench.Stations.Roles;

/// <summary>A tuner whose relays and detector are simulated, with our logic or with firmware behind them.</summary>
internal sealed class SimulatedTuner : TunerRole
{
    private readonly RuleBook rules;

    private SimulatedTuner(Cast cast, TunerKind kind, Tuner simulator)
        : base(kind)
    {
        rules = cast.Rules;
        Simulator = simulator;
        cast.Wiring.Install(Role.Tuner, new(Baud) { Connect = simulator.Connect });
        simulator.Figures.Changed += StateLimits;
        StateLimits();
    }

    public static TunerFiller Filler { get; } =
        new((cast, kind) => new SimulatedTuner(cast, kind, kind.Model.Create(cast.World)));

    public override Tuner Simulator { get; }

    public static TunerFiller WithFirmware(TunerKind underTest, Board board, AvrImage image) =>
        new(
            (cast, kind) =>
            {
                RequireSame(kind, underTest);
                return new SimulatedTuner(
                    cast,
                    kind,
                    cast.Wiring.Own(new FirmwareTuner(cast.World, kind.Model, board, image))
                );
            }
        );

    private int Baud() => Model.Baud is { } figure ? (int)Simulator.Figures[figure] : NominalBaud;

    private void StateLimits() =>
        rules.Limits = rules.Limits with
        {
            TuningWatts = Simulator.TuningLimit.Watts,
            SwitchingWatts = Simulator.SwitchingLimit.Watts,
            ForbidsRfDuringRecall = Model.ForbidsRfDuringRecall,
        };
}
