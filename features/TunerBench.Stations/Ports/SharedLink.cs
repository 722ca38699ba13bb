using TunerBench.Simulators.Wires;

namespace TunerBench.Stations.Ports;

/// <summary>
/// Lets byte-level steps overhear and use the port that the drivers have, as a person at a terminal would. Whichever
/// comes first starts the one read that there may be.
/// </summary>
internal sealed class SharedLink(ISerialLink inner) : ISerialLink
{
    private readonly byte[] buffer = new byte[256];
    private TaskCompletionSource<int>? handedOver;
    private Memory<byte> driverBuffer;
    private bool driverReads;
    private bool isListening;

    public BytesHandler? Overheard { get; set; }

    public string Name => inner.Name;

    public IModemLines? Lines => inner.Lines;

    public ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
    {
        driverReads = true;
        if (isListening)
        {
            handedOver = new();
            driverBuffer = buffer;
            return new(handedOver.Task);
        }

        return ReadOwnAsync(buffer, cancellationToken);
    }

    /// <summary>Reads for the steps until a driver wants to; then that read passes to the driver.</summary>
    public async Task ListenAsync()
    {
        if (isListening || driverReads)
        {
            return;
        }

        isListening = true;
        try
        {
            var count = 0;
            while (handedOver is null)
            {
                count = await ReadOwnAsync(buffer, default);
            }

            isListening = false;
            buffer.AsSpan(0, count).CopyTo(driverBuffer.Span);
            handedOver.SetResult(count);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            isListening = false;
            handedOver?.SetException(error);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes) => inner.Write(bytes);

    public ValueTask ReopenAsync(CancellationToken cancellationToken) => inner.ReopenAsync(cancellationToken);

    public void Dispose() => inner.Dispose();

    private async ValueTask<int> ReadOwnAsync(Memory<byte> into, CancellationToken cancellationToken)
    {
        var count = await inner.ReadAsync(into, cancellationToken);
        Overheard?.Invoke(into.Span[..count]);
        return count;
    }
}
