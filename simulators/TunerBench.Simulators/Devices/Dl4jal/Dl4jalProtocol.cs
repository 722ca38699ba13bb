using System.Text;
using TunerBench.Simulators.Protocols;

namespace TunerBench.Simulators.Devices.Dl4jal;

internal sealed class Dl4jalProtocol(Dl4jalModel model) : Protocol
{
    public override int Measure(ReadOnlySpan<byte> bytes, bool fromDevice) =>
        (fromDevice, (char)bytes[0], (char)bytes[^1]) switch
        {
            (true, _, var last) => last == '\n' ? bytes.Length : 0,
            (_, AsciiTransport.LongMarker, _) => bytes.Length == 3 ? 3 : 0,
            (_, '4' or '5', var last) => last is '#' or '*' || bytes.Length == Keypad.LongestEntry ? bytes.Length : 0,
            _ => 1,
        };

    public override bool CouldOpenCommand(byte first) =>
        Keypad.IsKey((char)first) || first == AsciiTransport.LongMarker;

    public override Frame Explain(byte[] bytes, bool fromDevice)
    {
        var text = Encoding.Latin1.GetString(bytes).TrimEnd('\r', '\n');
        if (fromDevice)
        {
            return text.Split(' ')[0] is "OK" or "ERR" or "BUSY" && text.All(c => c is >= ' ' and <= '~')
                ? new(bytes, FrameKind.Reply, text) { IsRefusal = text[0] == 'E', PromisesMore = text[0] == 'B' }
                : Noise(bytes);
        }

        var entry =
            text is [AsciiTransport.LongMarker, var first, var second] ? $"({first}){second}"
            : text.Length > 1 ? text.TrimEnd('#')
            : text;
        return entry.Length == 0 || !text.TrimStart(AsciiTransport.LongMarker).All(Keypad.IsKey)
            ? Noise(bytes)
            : new(
                bytes,
                FrameKind.Command,
                $"keys {entry}: {(text is [_, .., '*'] ? "cleared" : model.Find(entry)?.Command.Meaning ?? "no such command")}"
            );
    }
}
