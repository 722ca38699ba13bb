using System.Runtime.InteropServices;
using TunerBench.Drivers.Ports;

namespace TunerBench.Cli.Commands;

/// <summary>
/// Turns the signals that would end the process into a cancellation, so that a keyed radio is unkeyed first.
/// </summary>
internal sealed class Interrupts : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interrupts()
    {
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

        // SIGTSTP too, since Ctrl-Z would freeze the process with the carrier on.
        registrations =
        [
            .. (OperatingSystem.IsWindows() ? signals : [.. signals, PosixSignal.SIGTSTP]).Select(signal =>
                PosixSignalRegistration.Create(signal, Handle)
            ),
        ];
    }

    public CancellationToken Token => source.Token;

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = true;
        Callbacks.Shielded(source.Cancel);
    }
}
