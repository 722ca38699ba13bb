using System.Diagnostics;
using System.Runtime.InteropServices;
using TunerBench.Simulators.Unix;
using TunerBench.Simulators.Wires;
using TunerBench.Stations.Ports;
using TunerBench.Stations.Programs;

namespace TunerBench.Serving;

internal static class Launcher
{
    /// <summary>
    /// Replaces this process with the program, so that its signals, its terminal and its exit code are simply its own.
    /// </summary>
    public static void Become(string folder, string[] words)
    {
        if (LinesLibrary.Lack is { } lack)
        {
            throw new InputException($"Cannot launch: {lack}");
        }

        var ports = ServedPorts.In(folder).FindAll(port => PtyLines.IsListening(port.Socket));
        if (ports.Count == 0)
        {
            throw new InputException(
                $"No pty is being served in {folder}. First start: tunerbench serve --radio ic-7300 --dir {folder}"
            );
        }

        var path = Executables.Find(words[0])
            ?? throw new InputException($"There is no program '{words[0]}' that can be run.");
        var environment = new ProcessStartInfo().Environment;
        LinesLibrary.AddTo(environment, ports);
        Libc.Become(path, words, environment.Select(variable => $"{variable.Key}={variable.Value}"));
        throw new InputException($"Cannot run {path}: {Marshal.GetLastPInvokeErrorMessage()}.");
    }
}
