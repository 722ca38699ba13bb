using System.Text.RegularExpressions;

namespace TunerBench.Logs.Formats;

/// <summary>socat -x, with or without -v.</summary>
internal sealed partial class SocatFormat : ILogFormat
{
    private readonly Stamps stamps = new();
    private HexDump? dump;
    private bool countsNanoseconds;

    public string Name => "socat -x";

    public bool Read(string line, Action<Chunk> found)
    {
        if (
            line.Contains("length=", StringComparison.OrdinalIgnoreCase)
            && Header().Match(line) is { Success: true } header
        )
        {
            Finish(found);
            int Number(int group) => int.Parse(header.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
            // Version 1.7.4 pads microseconds to nine digits; only real nanoseconds can begin with anything but 000.
            var fraction = header.Groups[5].Value;
            countsNanoseconds |= fraction.Length == 9 && !fraction.StartsWith("000", StringComparison.Ordinal);
            var time = stamps.Of(
                Number(2),
                Number(3),
                Number(4),
                fraction.Length == 9 && !countsNanoseconds ? fraction[3..] : fraction
            );
            dump = new(new([], header.Groups[1].Value == "<", time) { MayBeSwapped = true }, Number(6));
            return true;
        }

        if (dump?.Add(line.AsSpan().TrimStart("> "), int.MaxValue) != true)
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
}
