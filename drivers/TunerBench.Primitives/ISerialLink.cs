namespace TunerBench;

/// <summary>A byte stream to a device: a serial port, a network port or a simulated wire.</summary>
public interface ISerialLink : IDisposable
{
    /// <summary>What to call the link in a message.</summary>
    string Name { get; }

    /// <summary>The link's control lines, or null where it has none, as on a pty.</summary>
    IModemLines? Lines { get; }

    /// <summary>
    /// Waits for at least one byte. Some links ignore cancellation, so keep deadlines above this call.
    /// </summary>
    /// <exception cref="IOException">The link is lost.</exception>
    ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken);

    /// <summary>Hands the bytes over in one piece, without waiting for them to leave.</summary>
    /// <exception cref="IOException">The link is lost.</exception>
    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>Closes the link and opens it again by name. A read that is under way fails.</summary>
    /// <exception cref="IOException">The port is not there.</exception>
    ValueTask ReopenAsync(CancellationToken cancellationToken);
}
