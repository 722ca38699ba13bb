using System.Text;
using TunerBench.Logs;

namespace TunerBench.Tests.Logs;

/// <summary>One short conversation, written afresh in every format: a frequency read with its echo, then a refused power change.</summary>
internal static class Samples
{
    public const string Conversation =
        "command:FE FE 94 E0 03 FD|echo:FE FE 94 E0 03 FD|reply:FE FE E0 94 03 00 40 07 14 00 FD|command:FE FE 94 E0 14 0A 00 90 FD|echo:FE FE 94 E0 14 0A 00 90 FD|reply:FE FE E0 94 FA FD";

    private const string Hamlib = """
        serial_open: /dev/serial/by-id/usb-Icom_IC-7300_03001234-if00 for /home/someone
        write_block(): TX 6 bytes, method=2
        0000    fe fe 94 e0 03 fd                                   ......
        read_string_generic(): RX 17 characters, direct=1
        0000    fe fe 94 e0 03 fd fe fe e0 94 03 00 40 07 14 00     ............@...
        0010    fd                                                  .
        TX 9 bytes
        0000    fe fe 94 e0 14 0a 00 90 fd                          .........
        read_string(): RX 9 characters
        0000    fe fe 94 e0 14 0a 00 90 fd                          .........
        RX 6 bytes
        0000    fe fe e0 94 fa fd                                   ......
        """;

    private const string Replay = """

        set_level: error = TX 9 bytes
        0000    fe fe 94 e0 14 0a 00 90 fd                          .........
        read_string(): RX 9 characters
        0000    fe fe 94 e0 14 0a 00 90 fd                          .........
        RX 6 bytes
        0000    fe fe e0 94 fa fd                                   ......
        Command rejected by the rig
        """;

    /// <summary>By name, with the time of the last frame where the format has times.</summary>
    public static Dictionary<string, (string Text, double? LastTime)> All { get; } =
        new()
        {
            ["hamlib"] = (Hamlib + Replay, null),
            ["hamlib -Z 2021"] = (Stamped(line => $"2021-04-13:15:08:07.{line:00}0000: ") + Replay, 0.09),
            ["hamlib -Z"] = (Stamped(line => $"2021-12-12T10:28:23.{line:00}0000-0500: ") + Replay, 0.09),
            ["wsjt-x"] = (
                Stamped(line => $"[2024-07-03 17:34:16.903251][00:00:02.{line:00}0000][RIGCTRL:trace] ") + Replay,
                0.09
            ),
            ["jtdx"] = (
                Stamped(line => $"2021-03-02T17:14:50.{line:00}0Z(HamlibTransceiver.cpp:60)Debug: Hamlib: "),
                0.09
            ),
            ["flrig"] = (
                """
                23:59:59.900 : get_vfoA S:  FE FE 94 E0 03 FD  R:  FE FE 94 E0 03 FD FE FE E0 94 03 00 40 07 14 00 FD
                00:00:00.140 : S:  FE FE 94 E0 14 0A 00 90 FD  R:  FE FE 94 E0 14 0A 00 90 FD FE FE E0 94 FA FD
                """,
                0.24
            ),
            ["omnirig"] = (
                """
                12:00:00.123  RIG1 sending status command: FEFE94E003FD
                12:00:00.140  RIG1 reply received: FEFE94E003FDFEFEE094030040071400FD
                12:00:00.200  RIG1 sending write command: FEFE94E0140A0090FD
                12:00:00.223  RIG1 reply received: FEFE94E0140A0090FDFEFEE094FAFD
                """,
                0.1
            ),
            ["socat"] = (
                """
                < 2026/12/20 01:13:19.000951373  length=6 from=0 to=5
                 fe fe 94 e0 03 fd                                ......
                --
                > 2026/12/20 01:13:19.000953000  length=9 from=0 to=8
                 fe fe 94 e0 03 fd fe fe e0
                > 2026/12/20 01:13:19.000960000  length=8 from=9 to=16
                 94 03 00 40 07 14 00 fd
                < 2026/12/20 01:13:20.000001373  length=9 from=6 to=14
                 fe fe 94 e0 14 0a                                ......
                 00 90 fd                                         ...
                > 2026/12/20 01:13:20.000011373  length=15 from=17 to=31
                 fe fe 94 e0 14 0a 00 90 fd fe fe e0 94 fa fd
                """,
                0.06
            ),
            ["saleae"] = (
                "Time [s],Value,Parity Error,Framing Error\n"
                    + string.Join(
                        '\n',
                        Conversation
                            .Split('|')
                            .SelectMany(frame => frame.Split(':')[1].Split(' '))
                            .Select((hex, index) => Invariant($"{index / 1000.0},0x{hex},,"))
                    ),
                0.041
            ),
            ["typed"] = (
                """
                On 2026-12-20 I added a cable and sent FE FE 94 E0 03 FD, which came back as 0xFE,0xFE,0x94,0xE0,0x03,0xFD
                RX: \0xFE\0xFE\0xE0\0x94\0x03\0x00\0x40\0x07\0x14\0x00\0xFD (the frequency, 14 MHz)
                TX: fefe94e0 140a 00 90 fd
                RX: FE-FE-94-E0-14-0A-00-90-FD FE FE E0 94 FA FD
                73 de me
                """,
                null
            ),
        };

    public static List<Entry> Decode(string text) => Decode(Encoding.UTF8.GetBytes(text));

    public static List<Entry> Decode(byte[] bytes) =>
        [.. InOrder.Entries(new LogReader().Read(new MemoryStream(bytes), "log"))];

    public static string Outline(this IEnumerable<Entry> entries) =>
        string.Join(
            '|',
            entries.Select(entry => $"{entry.Frame.Kind.ToString().ToLowerInvariant()}:{Hex.Format(entry.Frame.Bytes)}")
        );

    private static string Stamped(Func<int, string> stamp) =>
        string.Join('\n', Hamlib.Split('\n').Select((line, index) => stamp(index) + line));
}
