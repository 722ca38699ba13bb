using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace TunerBench.SystemTests.Support;

internal static class Loopback
{
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static void AwaitListener(int port) =>
        Child.Until(
            () => IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(open => open.Port == port),
            $"a listener on port {port}"
        );
}
