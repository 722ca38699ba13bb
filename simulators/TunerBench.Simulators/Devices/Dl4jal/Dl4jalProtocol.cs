using System.Text;
using TunerBench.Simulators.Protocols;

namespace TunerBench.Simulators.Devices.Dl4jal;

internal sealed class Dl4jalProtocol(Dl4jalModel model) : Protocol
{
    /// <summary>The marker, the long key, and the one more key that it takes.</summary>
    private const int LongPressLength = 3;

    public override int Measure(ReadOnlySpan<byte> bytes, bool fromDevice)
    {
        var last = (char)bytes[^1];
        if (fromDevice)
        {
            return last == '\n' ? bytes.Length : 0;
        }

        var endsEntry = last is '#' or '*' || bytes.Length == Keypad.LongestEntry;
        return (char)bytes[0] switch
        {
            AsciiTransport.LongMarker => bytes.Length == LongPressLength ? LongPressLength : 0,
            '4' or '5' => endsEntry ? bytes.Length : 0,
            _ => 1,
        };
    }

    public override bool CouldOpenCommand(byte first) =>
        Keypad.IsKey((char)first) || first == AsciiTransport.LongMarker;

    public override Frame Explain(byte[] bytes, bool fromDevice)
    {
        var text = Encoding.Latin1.GetString(bytes).TrimEnd('\r', '\n');
        return fromDevice ? ExplainAnswer(bytes, text) : ExplainKeys(bytes, text);
    }

    private static Frame ExplainAnswer(byte[] bytes, string text)
    {
        var word = text.Split(' ')[0];
        var isPrintable = text.All(c => c is >= ' ' and <= '~');
        if (!isPrintable || word is not ("OK" or "ERR" or "BUSY"))
        {
            return Noise(bytes);
        }

        return new(bytes, FrameKind.Reply, text) { IsRefusal = word == "ERR", PromisesMore = word == "BUSY" };
    }

    private static string EntryOf(string keys) =>
        keys switch
        {
            [AsciiTransport.LongMarker, var first, var second] => $"({first}){second}",
            { Length: > 1 } => keys.TrimEnd('#'),
            _ => keys,
        };

    private Frame ExplainKeys(byte[] bytes, string keys)
    {
        var entry = EntryOf(keys);
        var areAllKeys = keys.TrimStart(AsciiTransport.LongMarker).All(Keypad.IsKey);
        if (entry.Length == 0 || !areAllKeys)
        {
            return Noise(bytes);
        }

        var isCleared = keys is [_, .., '*'];
        var meaning = isCleared ? "cleared" : MeaningOf(entry);
        return new(bytes, FrameKind.Command, $"keys {entry}: {meaning}");
    }

    private string MeaningOf(string entry) => model.Find(entry)?.Command.Meaning ?? "no such command";
}
