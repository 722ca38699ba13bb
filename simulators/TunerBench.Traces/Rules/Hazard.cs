namespace TunerBench.Traces.Rules;

/// <summary>
/// What a rule has seen, before anyone asks whose fault it is. <see cref="BlameTable"/> answers that.
/// </summary>
internal enum Hazard
{
    CarrierLeftOn,
    CarrierTooLong,
    StrayCarrier,
    CarrierOffFrequency,
    CarrierOnWrongAntenna,
    StrongCarrierIntoMismatch,
    OpenMicIntoMismatch,
    TunerOverloaded,
    RfDuringRecall,
    RadioRelayUnderRf,
    WrongFrequencyTold,
    MalformedRequest,
    RequestWithoutCarrier,
    FalseSuccess,
    MatchUndone,
    SettingLeftChanged,
    SettingSpoiltUnderOperator,
    TunedOverOperator,
    OperatorCutOff,
    OperatorsPowerRaised,
    AmplifierHurt,
    MotorAgainstStop,
    CoilTurnedUnderRf,
}
