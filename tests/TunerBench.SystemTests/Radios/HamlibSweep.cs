using System.Net.Sockets;
using System.Text.RegularExpressions;
using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Radios;

/// <summary>Makes every call that Hamlib says a radio has, through rigctld on loopback.</summary>
internal sealed class HamlibSweep : IDisposable
{
    private static readonly (string Ability, string Call)[] Plain =
    [
        ("set VFO", "V VFOB"),
        ("set VFO", "V VFOA"),
        ("set Frequency", "F 7100000"),
        ("get Frequency", "f"),
        ("get Mode", "m"),
        ("set PTT", "T 1"),
        ("get PTT", "t"),
        ("set PTT", "T 0"),
        ("get DCD", @"\get_dcd"),
        ("set Split VFO", "S 1 VFOB"),
        ("get Split VFO", "s"),
        ("set Split Freq", "I 7150000"),
        ("get Split Freq", "i"),
        ("set Split Mode", "X USB 0"),
        ("get Split Mode", "x"),
        ("set Split VFO", "S 0 VFOA"),
        ("set Tuning Step", "N 1000"),
        ("get Tuning Step", "n"),
        ("set RIT", "J 100"),
        ("get RIT", "j"),
        ("set XIT", "Z 100"),
        ("get XIT", "z"),
        ("set CTCSS", "C 885"),
        ("get CTCSS", "c"),
        ("set CTCSS Squelch", @"\set_ctcss_sql 885"),
        ("get CTCSS Squelch", @"\get_ctcss_sql"),
        ("set DCS", "D 23"),
        ("get DCS", "d"),
        ("set DCS Squelch", @"\set_dcs_sql 23"),
        ("get DCS Squelch", @"\get_dcs_sql"),
        ("set Repeater Duplex", "R -"),
        ("get Repeater Duplex", "r"),
        ("set Repeater Offset", "O 600000"),
        ("get Repeater Offset", "o"),
        ("set Ant", "Y 1 0"),
        ("get Ant", "y 0"),
        ("get Power Stat", @"\get_powerstat"),
        ("set Mem", "E 5"),
        ("send Morse", "b E"),
        ("send Morse", @"\stop_morse"),
        ("send Voice", @"\send_voice_mem 1"),
        ("send Voice", @"\send_voice_mem 0"),
        ("get power2mW", "2 0.5 7100000 USB"),
        ("get mW2power", "4 5000 7100000 USB"),
        ("set Func", @"\get_clock"),
        ("set Func", @"\set_clock 2024-06-01T12:30:00+00"),
    ];

    private static readonly Dictionary<string, string> Values = new()
    {
        ["PREAMP"] = "0",
        ["ATT"] = "0",
        ["VOXDELAY"] = "5",
        ["CWPITCH"] = "600",
        ["KEYSPD"] = "20",
        ["AGC"] = "2",
        ["BKINDL"] = "50",
        ["NOTCHF_RAW"] = "128",
        ["SPECTRUM_MODE"] = "2",
        ["SPECTRUM_SPAN"] = "50000",
        ["SPECTRUM_EDGE_LOW"] = "7000000",
        ["SPECTRUM_EDGE_HIGH"] = "7200000",
        ["SPECTRUM_SPEED"] = "1",
        ["SPECTRUM_AVG"] = "1",
        ["SPECTRUM_ATT"] = "0",
        ["ANN"] = "1",
        ["BEEP"] = "1",
        ["TIME"] = "45000",
    };

    private readonly Child daemon;
    private readonly TcpClient client;
    private readonly StreamReader answers;
    private readonly string abilities;

    public HamlibSweep(string model, string port)
    {
        abilities = Child.Run(Outside.Program("rigctl", "libhamlib-utils"), "-m", model, "-u").Output;
        var listening = Loopback.FreePort();
        daemon = new("rigctld", ["-m", model, "-r", port, "-s", "19200", "-T", "127.0.0.1", "-t", $"{listening}"]);
        Loopback.AwaitListener(listening);
        client = new("127.0.0.1", listening) { ReceiveTimeout = (int)Child.Patience.TotalMilliseconds };
        answers = new(client.GetStream());
        Works(@"\set_cache 0");
    }

    public List<string> Calls() =>
        [
            .. Plain.Where(row => Regex.IsMatch(abilities, $@"Can {row.Ability}:\s+[YE]")).Select(row => row.Call),
            .. Listed("Mode list").Select(mode => $"M {mode} 0"),
            "M USB 0",
            .. Listed("Get functions").Select(name => $"u {name}"),
            .. Listed("Set functions").Select(name => $"U {name} 0"),
            .. Listed("Set level").Select(name => $"L {name} {Values.GetValueOrDefault(name, "0.5")}"),
            .. Listed("Get level").Select(name => $"l {name}"),
            .. ExtraLevels().SelectMany(name => new[] { $"L {name} 1", $"l {name}" }),
            .. Listed("Set parameters").Select(name => $"P {name} {Values.GetValueOrDefault(name, "0.5")}"),
            .. Listed("Get parameters").Select(name => $"p {name}"),
            .. Listed("Scan Ops").Select(name => $"g {name} 1"),
            .. Listed("VFO Ops").Select(name => $"G {name}"),
            @"\set_powerstat 0",
            @"\set_powerstat 1",
        ];

    public bool Works(string call)
    {
        client.GetStream().Write(System.Text.Encoding.ASCII.GetBytes($"+{call}\n"));
        string line;
        do
        {
            line = answers.ReadLine();
        } while (!line.Contains("RPRT"));
        return line.EndsWith("RPRT 0", StringComparison.Ordinal);
    }

    public void Dispose()
    {
        answers.Dispose();
        client.Dispose();
        daemon.Dispose();
    }

    private IEnumerable<string> Listed(string heading) =>
        Regex
            .Match(abilities, $"(?m)^{heading}:(.*)")
            .Groups[1]
            .Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Split('(')[0]);

    private IEnumerable<string> ExtraLevels() =>
        Regex
            .Matches(Regex.Match(abilities, "(?s)Extra levels:(.*)Get parameters").Value, @"(?m)^\t(\w+)$")
            .Select(name => name.Groups[1].Value);
}
