using System.Text.RegularExpressions;

namespace TunerBench.Logs.Formats;

/// <summary>socat -x, with or without -v.</summary>
internal sealed partial class SocatFormat : ILogFormat
{
    private const int NanosecondDigits = 9;
    private const string Padding = "000";

    private readonly Stamps stamps = new();
    private HexDump? dump;
    private bool countsNanoseconds;

    public string Name => "socat -x";

    public string Key => "socat";

    public bool Read(string line, Action<Chunk> found)
    {
        if (
            line.Contains("length=", StringComparison.OrdinalIgnoreCase)
            && Header().Match(line) is { Success: true } header
        )
        {
            Finish(found);
            dump = DumpAfter(header);
            return true;
        }

        if (dump is null || !dump.Add(line.AsSpan().TrimStart("> "), mostInARow: int.MaxValue))
        {
            return false;
        }

        if (dump.IsWhole)
        {
            Finish(found);
        }

        return true;
    }

    public void Finish(Action<Chunk> found)
    {
        dump?.Emit(found);
        dump = null;
    }

    [GeneratedRegex(
        @"([<>])\s+[0-9]{4}/[0-9]{2}/[0-9]{2}\s+([0-9]{2}):([0-9]{2}):([0-9]{2})\.([0-9]+)\s+length=([0-9]{1,6})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Header();

    private HexDump DumpAfter(Match header)
    {
        int Number(int group) => int.Parse(header.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
        var fromDevice = header.Groups[1].Value == "<";
        var fraction = Unpadded(header.Groups[5].Value);
        var time = stamps.Of(hours: Number(2), minutes: Number(3), seconds: Number(4), fraction);
        return new(new([], fromDevice, time) { MayBeSwapped = true }, count: Number(6));
    }

    /// <summary>
    /// Version 1.7.4 pads microseconds to nine digits; only real nanoseconds can begin with anything but 000.
    /// </summary>
    private string Unpadded(string fraction)
    {
        if (fraction.Length != NanosecondDigits)
        {
            return fraction;
        }

        countsNanoseconds |= !fraction.StartsWith(Padding, StringComparison.Ordinal);
        return countsNanoseconds ? fraction : fraction[Padding.Length..];
    }
}
