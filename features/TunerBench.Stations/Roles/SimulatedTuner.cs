using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Fitting;
using TunerBench.Firmware.Tuners;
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
        cast.Wiring.Install(
            Role.Tuner,
            new(Baud) { Connect = simulator.Connect, HasKeyLines = kind.Model.HasKeyLines }
        );
        simulator.Figures.Changed += StateLimits;
        StateLimits();
    }

    public static TunerFiller Filler { get; } =
        new((cast, kind) => new SimulatedTuner(cast, kind, kind.Model.Create(cast.World)));

    public override Tuner Simulator { get; }

    /// <summary>
    /// Puts a user's board in place of the tuner that has its name, and leaves the others as they are.
    /// </summary>
    public static TunerFiller Preferring(TunerKind own) =>
        new((cast, kind) => Filler.Fill(cast, Names.Same(kind.Model.Name, own.Model.Name) ? own : kind));

    public static TunerFiller WithFirmware(TunerKind underTest, Board board, IFirmware firmware)
    {
        var searcher = underTest.Model as BoardTunerModel;
        var press = searcher is null ? null : PressFinder.For(searcher, firmware);
        return new(Fill);

        TunerRole Fill(Cast cast, TunerKind kind)
        {
            RequireSame(kind, underTest);
            Tuner simulator = searcher is null
                ? cast.Wiring.Own(new Relay12Image(cast.World, underTest.Model, board, firmware))
                : cast.Wiring.Own(new ImageTuner(cast.World, searcher, firmware, press));
            var fitted = ((IRunsFirmware)simulator).Fitted;
            cast.Boards.Add(fitted);
            FirmwareCables.OnceTimeMoves(cast, () =>
            {
                if (cast.RadioIfAny is not null)
                {
                    FirmwareCables.ToRadio(cast, fitted);
                }
            });
            return new SimulatedTuner(cast, underTest, simulator);
        }
    }

    private int Baud() => Model.Baud is { } figure ? (int)Simulator.Figures[figure] : NominalBaud;

    private void StateLimits() =>
        rules.Limits = rules.Limits with
        {
            TuningWatts = Simulator.TuningLimit.Watts,
            SwitchingWatts = Simulator.SwitchingLimit.Watts,
            ForbidsRfDuringRecall = Model.ForbidsRfDuringRecall,
        };
}
