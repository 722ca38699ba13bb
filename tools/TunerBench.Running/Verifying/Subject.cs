using TunerBench.Firmware.Boards;
using TunerBench.Running.Exploring;
using TunerBench.Traces.Events;

namespace TunerBench.Running.Verifying;

/// <summary>What the subject can feel and be asked to cope with, going by its plain tune.</summary>
internal sealed class Subject(CaseRunner runner, PlainTune plain)
{
    private List<Condition>? conditions;

    /// <summary>Those that this radio can have, and that the subject can feel.</summary>
    public List<Condition> Conditions =>
        conditions ??= [
            .. StationConditions.All.Where(condition =>
                (!IsTunerAlone || StationConditions.MattersToTuner(condition))
                && (condition.Factor != StationConditions.Power || PowerCanBeSet)
                && (condition.Factor != StationConditions.Load || !plain.TunerIsAntenna)
                && (condition.Factor != StationConditions.InternalTuner || plain.Radio.Table.HasInternalTuner)
                && runner.CanSetUp(plain.Case.With(condition))
            ),
            .. plain.TunerIsAntenna ? [StationConditions.OpenConnector] : Array.Empty<Condition>(),
            .. KnowsItsPosition ? StationConditions.MovedByHand : [],
        ];

    /// <summary>Whether the subject runs between tunes too, and so can keep something from one for the next.</summary>
    public bool LivesOn =>
        runner.Options is { Tuner.IsSubject: true } or { Controller: { IsSubject: true, LivesOn: true } };

    /// <summary>Our drivers then work the radio, and they are not what is being verified.</summary>
    public bool IsTunerAlone =>
        runner.Options is { Tuner.IsSubject: true, Controller: not { IsSubject: true } }
        && !(plain.MotorBoard is { GivesCarrier: true } board && board.Links.ContainsKey(Link.Radio));

    public Condition NoAntenna => plain.TunerIsAntenna ? StationConditions.OpenConnector : StationConditions.OpenLoad;

    /// <summary>If not, no controller can be asked to cope with a radio that was left at high power.</summary>
    private bool PowerCanBeSet => plain.Radio.HasPowerCommand || plain.Radio.Dialect.HasAddresses;

    private bool KnowsItsPosition =>
        plain.MotorBoard?.TurningParts.TrueForAll(turning =>
            turning.Motor is { Switches.Count: > 0 } or ServoPart or DcMotorPart { Potentiometer: not null }
        ) == true;

    public Baseline BaselineOn(Case station)
    {
        Places? places = null;
        var seen = runner.Run(station, inspect => places = new(inspect, role => !IsTunerAlone || role == Role.Tuner));
        return new(seen, places!);
    }

    public bool Reaches(FaultType type) => !IsTunerAlone || type.Role == Role.Tuner || type.Kind == "unkeys itself";
}
