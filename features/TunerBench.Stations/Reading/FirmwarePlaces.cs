using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Fitting;
using TunerBench.Simulators.Protocols;
using TunerBench.Stations.Failures;
using TunerBench.Stations.Roles;
using TunerBench.Stations.Verdicts;
using TunerBench.Traces.Events;
using TunerBench.Traces.Rules;

namespace TunerBench.Stations.Reading;

/// <summary>Traces a failure back to the instructions of the firmware that caused it.</summary>
internal sealed class FirmwarePlaces(Equipment equipment)
{
    private IReadOnlyList<TraceEvent> Events => equipment.World.Trace.Events;

    public List<FirmwareMoment> Of(Verdict verdict)
    {
        var breaches = equipment.Rules.Broken.Select(rule => rule.Breach!).ToList();
        bool Shows(Hazard hazard) => breaches.Exists(breach => breach.Hazard == hazard);
        var acts = equipment.Boards.SelectMany(board => breaches.SelectMany(breach => ActsBehind(breach, board)));
        var moments = acts.OfType<Act>().DistinctBy(act => act.Output).Select(Describe).ToList();
        if (verdict.Error is FirmwareFailedException death)
        {
            return death is { Place: { } place, Code: { } code }
                ? [new(equipment.Clock.Now, () => code.Describe("the firmware stopped here", place)), .. moments]
                : moments;
        }

        var onlyAStepFailed = verdict.Error is not null && breaches.Count == 0;
        var isUnexplained = moments.Count == 0 && (onlyAStepFailed || Shows(Hazard.CarrierLeftOn));
        var mayBeStuck =
            isUnexplained
            || verdict.Malfunction is Malfunction.TimedOut or Malfunction.TimedOutKeyed or Malfunction.NeverReacted
            || Shows(Hazard.CarrierTooLong);
        return mayBeStuck ? [.. moments, .. equipment.Boards.Select(LoopOf).OfType<FirmwareMoment>()] : moments;
    }

    private static bool IsRelay(string pin) =>
        Signals.Relay12Pins.Contains(pin) || pin is Signals.AntennaSide or Signals.RadioSide or Signals.Bypass;

    private static FirmwareMoment Describe(Act act)
    {
        var code = act.Board.Code;
        var what = Invariant(
            $"the {act.Board.Owner}'s firmware {act.Deed} here, at {act.Output.At.TotalSeconds:0.000} s"
        );
        var place = act.Output.Place;
        return new(act.Output.At, () => code.Describe(what, place));
    }

    private FirmwareMoment? LoopOf(FittedBoard board)
    {
        var code = board.Code;
        var lead = $"the {board.Owner}'s firmware spent the last second";
        return board.Chip.Recent.All is [_, ..] samples
            ? new(equipment.Clock.Now, () => code.DescribeLoop(lead, samples))
            : null;
    }

    private List<Act?> ActsBehind(Breach breach, FittedBoard board) =>
        breach.Hazard switch
        {
            Hazard.TunerOverloaded or Hazard.RfDuringRecall or Hazard.MatchUndone =>
            [
                RelayMove(breach.At, board),
                Keying(breach.At, board),
            ],
            Hazard.WrongFrequencyTold or Hazard.MalformedRequest or Hazard.RequestWithoutCarrier =>
            [
                TunerRequest(breach.At, board),
            ],
            Hazard.RadioRelayUnderRf
            or Hazard.OperatorCutOff
            or Hazard.OperatorsPowerRaised
            or Hazard.TunedOverOperator => [Command(Role.Radio, breach.At, board, "sent")],
            Hazard.MotorAgainstStop => [MotorMove(breach.At, board)],
            Hazard.CoilTurnedUnderRf => [MotorMove(breach.At, board), Keying(breach.At, board)],
            Hazard.FalseSuccess or Hazard.SettingLeftChanged or Hazard.SettingSpoiltUnderOperator => [],
            _ => [Keying(breach.At, board)],
        };

    private Act? MotorMove(TimeSpan upTo, FittedBoard board)
    {
        var moved = Events.OfType<MotorEvent>().LastOrDefault(motor => motor.At <= upTo);
        return
            moved is not null && board.Log.Last(upTo, name => name == OutputLog.NameOfMotor(moved.Motor)) is { } output
            ? new(board, output, $"drove {output.Name}")
            : null;
    }

    private Act? RelayMove(TimeSpan upTo, FittedBoard board) =>
        board.Log.Last(upTo, IsRelay) is { } output
            ? new(board, output, $"switched the relay {output.Name}")
            : TunerRequest(upTo, board);

    private Act? TunerRequest(TimeSpan upTo, FittedBoard board)
    {
        if (board.Role == Role.Tuner)
        {
            return null;
        }

        return board.Log.Last(upTo, name => name == Signals.Start) is { } output
            ? new(board, output, "moved START")
            : Command(Role.Tuner, upTo, board, "sent the tuner");
    }

    private Act? Keying(TimeSpan upTo, FittedBoard board)
    {
        var keyed = Events.LastOrDefault(happened =>
            happened is LineEvent { Line: LineEvent.Ptt, Asserted: true } && happened.At <= upTo
        );
        if (keyed is not { Cause: Cause.Controller })
        {
            return null;
        }

        return board.Log.Last(keyed.At, name => name == Signals.KeyRadio) is { } output && output.At == keyed.At
            ? new(board, output, "keyed the radio")
            : Command(Role.Radio, keyed.At, board, "keyed the radio with");
    }

    /// <summary>The last whole command on a wire, by the place that its first byte was sent from.</summary>
    private Act? Command(Role wire, TimeSpan upTo, FittedBoard board, string deed)
    {
        var link = wire == Role.Radio ? Link.Radio : Link.Tuner;
        if (!board.Links.TryGetValue(link, out var fitted))
        {
            return null;
        }

        var sent = Events.Where(happened =>
            happened is BytesEvent run && run.Wire == wire && run.Cause == Cause.Controller
        );
        var frames = TrafficReader.ReadAll(sent, equipment.Devices.NewProtocol);
        if (
            frames.FindLast(frame => frame.Kind == FrameKind.Command && frame.End <= upTo + (fitted.ByteTime / 2))
            is not { Start: { } start } command
        )
        {
            return null;
        }

        var words = $"{deed} \"{equipment.ProtocolOf(wire).Spell(command.Bytes)}\"";
        return board.Log.Last(start + (fitted.ByteTime / 2), name => name == link) is { } output
            ? new(board, output, words)
            : null;
    }

    private sealed record Act(FittedBoard Board, Output Output, string Deed);
}
