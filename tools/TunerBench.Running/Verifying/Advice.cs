using TunerBench.Running.Exploring;

namespace TunerBench.Running.Verifying;

/// <summary>What a sound controller does in the place where this one went wrong.</summary>
internal static class Advice
{
    private const string ReadBack =
        "Read each setting back after writing it, and write it again until the radio shows it. An OK proves nothing.";

    private const string ReadTwice =
        "Take only a frame that is addressed to you and answers your question, throw old input away before you "
        + "ask, and believe a value once it has come twice.";

    private const string Reopen =
        "When the port fails or falls silent, close it and open the same path again, for some seconds if need be.";

    private const string Reconnect =
        "Send idle packets and answer the radio's requests to resend, since one missing packet holds back every later "
        + "command. Keep your login through an outage. If pings come and CI-V does not, log out and log in again.";

    public static string For(Harm harm, Observation seen)
    {
        if (harm is { IsTunersAlone: true, Rule: "amplifier-safe" })
        {
            return "Open the amplifier's key line only at low power, and close it again only once the RF has stopped.";
        }

        if (harm.Rule == "motor-travel")
        {
            return "Find your zero at a switch, and count from there. Never move on a position that a power cut or a "
                + "blank memory may have spoilt, and stop at each end of the travel whatever the SWR says. Turn a "
                + "roller coil only at low power.";
        }

        if (harm.IsTunersAlone)
        {
            return "Measure the power before each move of a relay, and move none while it is "
                + "above the tuning limit.";
        }

        if (seen.IsOfFirmware && seen.Harms.Any(other => other.Rule == Trial.Crash))
        {
            return "Mend the crash, at the place that is named above. Firmware that has crashed cannot unkey.";
        }

        if (seen is { IsOfFirmware: true, Family: Family.None or Family.NoTuneAsked } && harm.Kind == "ends-unkeyed")
        {
            return "End every tune that has keyed by unkeying, and give every wait under a carrier a time limit.";
        }

        if (
            harm.Rule == Trial.Crash
            && seen is { Family: Family.None, GaveCarrier: false, Case.Conditions.Count: <= 1 }
        )
        {
            return "It crashed with nothing wrong at the station. Check that its command works by itself, "
                + "and that what it needs is installed.";
        }

        var hasPttLine = seen.Case.Conditions.Any(condition => condition.Factor == StationConditions.PttLine);
        if (seen.Family == Family.None && hasPttLine && harm.Rule != Trial.Crash)
        {
            return "Lower RTS and DTR as you open the port. Opening it raises both, and that keys this radio.";
        }

        var followsCrash = harm.Rule != Trial.Crash && seen.Harms.Any(other => other.Rule == Trial.Crash);
        return followsCrash && seen.Family is not (Family.Cancelled or Family.PortLost or Family.NetworkFails)
            ? $"Unkey and put the settings back on every way out, errors included. {ReadTwice}"
            : For(harm, seen.Family);
    }

    private static string For(Harm harm, Family family) =>
        (harm.Kind, family) switch
        {
            (_, Family.Cancelled) =>
                "Have Ctrl-C only set a flag. Stop at the next safe point, and then unkey and put the radio "
                    + "back as after any other tune.",
            ("ends-unkeyed" or "no-stray-carrier", Family.None or Family.NoTuneAsked) =>
                "Lower RTS and DTR as you open the port, key only when asked to tune, and end every tune by unkeying.",
            ("ends-unkeyed", Family.CommandNotCarriedOut) =>
                "After unkeying, read PTT back, and unkey again until the radio says that it is receiving. An "
                    + "OK proves nothing.",
            ("ends-unkeyed", Family.ReplyUnreliable) =>
                "Unkey on every way out, errors included. A key command whose answer went missing may still "
                    + "have keyed the radio.",
            ("ends-unkeyed", Family.NetworkFails) =>
                $"Log out only once the radio says that it is receiving. {Reconnect}",
            ("ends-unkeyed", Family.PortLost) => $"{Reopen} Then unkey, and read PTT back.",
            ("ends-unkeyed", _) =>
                "Give every wait under a carrier a time limit, well inside the key-down limit, and unkey when "
                    + "it runs out.",
            ("safe-carrier" or "no-rf-during-recall", Family.OperatorActs) =>
                "Read the power again just before keying, and stop if it is no longer yours. Put it back only once "
                    + "the radio is receiving, and move no relay while it is high.",
            ("safe-carrier", Family.None or Family.NoTuneAsked or Family.DeviceMisbehaves) =>
                "Lower the power before keying, and raise it only once the radio is receiving.",
            ("safe-carrier", _) =>
                "Read the power back after lowering it, and key only if it is low. Raise it again only once the "
                    + "radio says that it is receiving.",
            ("amplifier-safe", _) =>
                "Take the amplifier out of line before you tune, and let no RF come until its relay has settled.",
            ("no-rf-during-recall", _) =>
                "Recall a memory or go to bypass only while the radio is receiving, and do not key until the "
                    + "tuner has finished.",
            ("right-antenna", _) => "Tune on the socket that the operator has selected.",
            ("operator-first", _) =>
                "Read PTT before you change anything and again before keying, and leave a radio alone that is "
                    + "transmitting. Put the power back only if it is still at your tuning level.",
            ("right-frequency", Family.None) =>
                "Tune for the transmit frequency, which in split is the other VFO's and with XIT is offset. "
                    + "Round down to the tuner's step.",
            ("right-frequency", Family.OperatorActs) =>
                "Read the transmit frequency just before you tell the tuner, and never turn the dial back.",
            ("honest-result", _) =>
                "Claim success only after reading a low SWR twice under a carrier, and then some forward power. "
                    + "With no RF, the meter shows a perfect match. If you mean to make no such claim, as with a "
                    + "program that always exits with 0, add --waive honest-result.",
            ("radio-restored", Family.None) =>
                "Read every setting that you will change, the data flag and the filter included, on the VFO "
                    + "that transmits. Put back exactly that.",
            ("radio-restored", Family.OperatorActs) =>
                "Put back each setting that is still as you left it, even if the tune stops early. In split, a "
                    + "write can reach the wrong VFO if the operator keys, so read PTT afterwards and write again.",
            ("radio-restored", _) => $"Put the settings back on every way out. {ReadBack} {ReadTwice}",
            ("tuner-protocol", _) =>
                "Keep to the tuner's document: check that the carrier is there before you ask for a tune, and "
                    + "send each request in one write.",
            (Trial.Crash, _) =>
                "Expect answers that are missing, short or meant for someone else. Catch the error, make the "
                    + "radio safe, and exit with a plain message.",
            (Trial.TimeOut, _) => "Give every wait and every retry a limit.",
            (_, Family.PortLost) => Reopen,
            (_, Family.NetworkFails) => Reconnect,
            (_, Family.CommandNotCarriedOut) => ReadBack,
            (_, Family.ReplyUnreliable) => ReadTwice,
            _ => "Check what the radio and the tuner really do, and not what they were told to do.",
        };
}
