using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;

namespace TunerBench.Logs;

/// <summary>
/// Decides which CI-V command each reply answers. A radio answers in order, and may miss a command or be asked several
/// at once. So replies are taken from the last back, each for the latest command that it could answer.
/// </summary>
internal static class Pairing
{
    /// <summary>An answer this late, with another command between, was given up on.</summary>
    private static readonly TimeSpan LongestQueue = Duration.Ms(250);

    public static bool ExpectsAnswer(CivFrame command) =>
        command.To == 0 ? command.Body is [0x19, 0x00] : CivCommands.Find(command.Body) is not { IsUnanswered: true };

    public static bool IsBetween(CivFrame reply, CivFrame command) =>
        reply.To == command.From && (reply.From == command.To || command.To == 0);

    /// <summary>Whether it has the kind and the subject that the command asks for.</summary>
    public static bool Fits(CivFrame reply, CivFrame command)
    {
        var known = CivCommands.Find(command.Body);
        var isWhole = known is not null && command.Body.Length >= known.Key.Length + known.Selector;
        return reply.Body switch
        {
            [CivFrame.Refusal] => true,
            [CivFrame.Ok] => !isWhole || known!.IsWrite(command.Body),
            _ when isWhole && known!.IsWrite(command.Body) => false,
            _ => reply.Body.AsSpan().StartsWith(command.Body),
        };
    }

    /// <summary>Moves each reply that it can pair into its command's exchange.</summary>
    public static void Pair(List<Exchange> window)
    {
        Dictionary<(byte, byte), int> ceilings = [];
        for (var place = window.Count - 1; place >= 0; place--)
        {
            foreach (
                var entry in window[place]
                    .Entries.FindAll(entry => entry is { Frame.Kind: FrameKind.Reply, Civ: not null, Asked: null })
                    .AsEnumerable()
                    .Reverse()
            )
            {
                var reply = entry.Civ!.Value;
                var latest = Math.Min(place, ceilings.GetValueOrDefault((reply.To, reply.From), place));
                var found = window
                    .GetRange(0, latest + 1)
                    .FindLastIndex(exchange => CouldAnswer(entry, exchange, isLatest: exchange == window[place]));
                if (found >= 0)
                {
                    ceilings[(reply.To, reply.From)] = found - 1;
                    Move(entry, window[place], window[found]);
                }
            }
        }
    }

    private static bool CouldAnswer(Entry reply, Exchange exchange, bool isLatest) =>
        exchange.Command is { Civ: { } command, Frame.End: var sentAt }
        && ExpectsAnswer(command)
        && IsBetween(reply.Civ!.Value, command)
        && Fits(reply.Civ.Value, command)
        && (isLatest || !(reply.Frame.Start - sentAt > LongestQueue));

    private static void Move(Entry reply, Exchange from, Exchange to)
    {
        reply.IsAnswer = true;
        reply.Asked = to.Command;
        if (from != to)
        {
            from.Entries.Remove(reply);
            to.Entries.Add(reply);
        }
    }
}
