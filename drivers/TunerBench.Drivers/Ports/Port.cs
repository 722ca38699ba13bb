using System.IO.Ports;

namespace TunerBench.Drivers.Ports;

/// <summary>Opens links by name.</summary>
public static class Port
{
    /// <summary>Opens a serial port such as <c>/dev/ttyUSB0</c> or <c>COM12</c>, with DTR and RTS low.</summary>
    /// <exception cref="InputException">It will not open; the message says what to try.</exception>
    public static async Task<ISerialLink> OpenAsync(string name, int baud, CancellationToken cancellationToken = default)
    {
        var link = new SerialPortLink(OperatingSystem.IsWindows() ? name : Path.GetFullPath(name), baud);
        try
        {
            await link.ReopenAsync(cancellationToken);
            return link;
        }
        catch (IOException error)
        {
            link.Dispose();
            throw new InputException($"Cannot open the port '{name}': {Advice(name, error)}", error);
        }
    }

    private static string Advice(string name, IOException error)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(name))
        {
            return $"{error.Message.TrimEnd('.')}. Check that it is a serial port, that no other program has it open, and that you may use it (on Linux, the dialout group).";
        }

        var known = SerialPort.GetPortNames();
        var cause = OperatingSystem.IsWindows() ? error.Message.TrimEnd('.') : "there is no such port";
        return $"{cause}. Check the cable, or start 'tunerbench serve' first. " + (known.Length > 0 ? $"This machine has: {string.Join(", ", known.Take(12))}." : "This machine lists no serial ports.");
    }
}
