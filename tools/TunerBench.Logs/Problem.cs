namespace TunerBench.Logs;

/// <summary>What can be wrong about a frame, in the words that the user sees.</summary>
internal static class Problem
{
    public const string NoReply = "no reply";
    public const string Refused = "refused";
    public const string WrongAnswer = "the answer is to another command";
    public const string Invalid = "the answer is not valid";
    public const string Collision = "collision";
    public const string Foreign = "foreign frame";
    public const string Noise = "noise";
    public const string Unfinished = "acknowledged, but never completed";
    public const string SlowBytes = "over the 10 ms limit between bytes";
    public const string FailurePulse = "failure pulse";
    public const string EndsKeyed = "the log ends with the radio keyed";
    public const string EndsWithKey = "the log ends with KEY asserted";
}
