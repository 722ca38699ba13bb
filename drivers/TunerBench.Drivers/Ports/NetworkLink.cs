using System.Net.Sockets;
using System.Threading.Channels;

namespace TunerBench.Drivers.Ports;

/// <summary>
/// A serial port across the network: raw TCP, or RFC 2217, which also carries the rate and the modem lines.
/// </summary>
internal sealed class NetworkLink(Uri address, int baud) : ISerialLink
{
    private const int MostUnread = 65_536;
    private const int SendTimeoutMs = 1000;

    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(3);

    private Rfc2217Client? telnet;
    private Socket? socket;
    private Channel<byte> received = Channel.CreateUnbounded<byte>();

    public string Name => address.OriginalString;

    public IModemLines? Lines => telnet;

    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
    {
        var reader = received.Reader;
        var count = 0;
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
        var opened = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, SendTimeout = SendTimeoutMs };
        socket = opened;
        try
        {
            await opened.ConnectAsync(address.DnsSafeHost, address.Port, limit.Token);
            if (address.Scheme == "rfc2217")
            {
                telnet ??= new(Send);
            }

            var ready = telnet?.Begin(baud) ?? Task.CompletedTask;
            StartReceiving(opened);
            await ready.WaitAsync(limit.Token);
        }
        catch (SocketException error)
        {
            throw new IOException(error.Message, error);
        }
        catch (OperationCanceledException error) when (!cancellationToken.IsCancellationRequested)
        {
            var cause = opened.Connected ? "the other end does not speak RFC 2217; try tcp://" : "no answer";
            throw new IOException(cause, error);
        }
    }

    public void Dispose()
    {
        socket?.Dispose();
        socket = null;
    }

    private void Send(byte[] bytes)
    {
        var open = socket ?? throw new IOException("the connection is closed");
        try
        {
            open.Send(bytes);
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            throw new IOException(error.Message, error);
        }
    }

    /// <summary>On a thread of its own, since the modem lines must be heard even when nobody reads bytes.</summary>
    private void StartReceiving(Socket from)
    {
        var options = new BoundedChannelOptions(MostUnread) { FullMode = BoundedChannelFullMode.DropOldest };
        received = Channel.CreateBounded<byte>(options);
        var into = received.Writer;
        new Thread(() => Receive(from, into)) { IsBackground = true }.Start();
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
                    if (telnet is null || telnet.IsData(value))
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
