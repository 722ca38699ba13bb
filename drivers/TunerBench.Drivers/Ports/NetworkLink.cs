using System.Net.Sockets;
using System.Threading.Channels;

namespace TunerBench.Drivers.Ports;

/// <summary>A serial port across the network: raw TCP, or RFC 2217, which also carries the rate and the modem lines.</summary>
internal sealed class NetworkLink(Uri address, int baud) : ISerialLink
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(3);

    private Rfc2217Client? telnet;
    private Socket? socket;
    private Channel<byte> received = Channel.CreateUnbounded<byte>();

    public string Name => address.OriginalString;

    public IModemLines? Lines => telnet;

    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
    {
        var (reader, count) = (received.Reader, 0);
        while (count == 0)
        {
            if (!await reader.WaitToReadAsync(cancellationToken))
            {
                throw new IOException("the connection has closed");
            }

            while (count < buffer.Length && reader.TryRead(out buffer.Span[count]))
            {
                count++;
            }
        }

        return count;
    }

    public void Write(ReadOnlySpan<byte> bytes) => Send(telnet is null ? bytes.ToArray() : Rfc2217Client.Escape(bytes));

    public async ValueTask ReopenAsync(CancellationToken cancellationToken)
    {
        Dispose();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(ConnectTimeout);
        var opened = socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, SendTimeout = 1000 };
        try
        {
            await opened.ConnectAsync(address.DnsSafeHost, address.Port, limit.Token);
            telnet ??= address.Scheme == "rfc2217" ? new(Send) : null;
            var ready = telnet?.Begin(baud) ?? Task.CompletedTask;
            var into = received = Channel.CreateBounded<byte>(
                new BoundedChannelOptions(65_536) { FullMode = BoundedChannelFullMode.DropOldest }
            );
            // The modem lines must be heard even when nobody reads bytes.
            new Thread(() => Receive(opened, into.Writer)) { IsBackground = true }.Start();
            await ready.WaitAsync(limit.Token);
        }
        catch (Exception error)
            when (error is SocketException
                || (error is OperationCanceledException && !cancellationToken.IsCancellationRequested)
            )
        {
            throw new IOException(
                error is SocketException ? error.Message
                    : opened.Connected ? "the other end does not speak RFC 2217; try tcp://"
                    : "no answer",
                error
            );
        }
    }

    public void Dispose()
    {
        socket?.Dispose();
        socket = null;
    }

    private void Send(byte[] bytes)
    {
        try
        {
            (socket ?? throw new IOException("the connection is closed")).Send(bytes);
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            throw new IOException(error.Message, error);
        }
    }

    private void Receive(Socket from, ChannelWriter<byte> into)
    {
        var buffer = new byte[1024];
        try
        {
            while (from.Receive(buffer) is > 0 and var count)
            {
                foreach (var value in buffer.AsSpan(0, count))
                {
                    if (telnet?.IsData(value) != false)
                    {
                        into.TryWrite(value);
                    }
                }
            }
        }
        catch (Exception)
        {
            // However it ended, readers and writers learn of it below.
        }

        from.Dispose();
        into.Complete();
    }
}
