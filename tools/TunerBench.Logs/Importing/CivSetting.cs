using TunerBench.Simulators.Devices.Icom;

namespace TunerBench.Logs.Importing;

/// <summary>Names each of a radio's settings by the read that shows it, in hex.</summary>
internal static class CivSetting
{
    public const string Frequency = "03";
    public const string Mode = "04";
    public const string Split = "0F";
    public const string PowerLevel = "14 0A";
    public const string DataMode = "1A 06";
    public const string Ptt = "1C 00";
    public const string InternalTuner = "1C 01";
    public const string OtherFrequency = "25 01";
    public const string OtherMode = "26 01";

    /// <summary>The command after which the same reads show another VFO.</summary>
    public const byte SelectVfo = 0x07;

    /// <summary>The setting that a command reads or writes.</summary>
    public static string Of(byte[] key) =>
        key switch
        {
            [0x03 or 0x05, ..] or [0x25, 0x00, ..] => Frequency,
            [0x04 or 0x06, ..] or [0x26, 0x00, ..] => Mode,
            _ => Hex.Format(WithoutData(key)),
        };

    public static bool BelongsToVfo(string setting) =>
        setting is Frequency or Mode or DataMode or OtherFrequency or OtherMode;

    /// <summary>
    /// The write that would make a read give this answer. Only two settings are written by other commands.
    /// </summary>
    public static byte[] WriteFor(byte[] answer) =>
        answer switch
        {
            [0x03, .. var frequency] => [0x05, .. frequency],
            [0x04, .. var mode] => [0x06, .. mode],
            _ => answer,
        };

    private static ReadOnlySpan<byte> WithoutData(byte[] key) =>
        CivCommands.Find(key) is { } command
            ? key.AsSpan(0, Math.Min(key.Length, command.Key.Length + command.Selector))
            : key;
}
