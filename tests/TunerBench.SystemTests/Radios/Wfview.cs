using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Radios;

/// <summary>Debian's wfview on one serial port, with its network features left off.</summary>
internal static class Wfview
{
    public static Child Start(Desktop desktop, Scratch scratch, params string[] more)
    {
        var settings = scratch.Write(
            "wfview.ini",
            $"""
            [Program]
            version=1.60
            [Radio]
            RigCIVuInt=148
            SerialPortRadio={new FileInfo(scratch["radio"]).LinkTarget}
            SerialPortBaud=115200
            [LAN]
            EnableLAN=false
            """
        );
        return desktop.Start(
            Outside.Program("wfview", "wfview"),
            ["--settings", settings, "--logfile", scratch["wfview.log"], .. more]
        );
    }
}
