namespace TunerBench.Drivers;

/// <summary>A device did not do what was asked of it.</summary>
public class DeviceException(string message, Exception? inner = null) : Exception(message, inner)
{
    internal static DeviceException RadioBeganToTransmit() =>
        new("the radio began to transmit before the tune had keyed it, so the tune stopped");
}

/// <summary>The device understood the request and said no.</summary>
public sealed class DeviceRefusedException(string message) : DeviceException(message);

/// <summary>No answer came in time. The device may or may not have acted.</summary>
public sealed class DeviceTimeoutException(string message) : DeviceException(message);

/// <summary>Something came, but damaged or in the wrong shape. The device may or may not have acted.</summary>
public sealed class CorruptReplyException(string message) : DeviceException(message);

/// <summary>The port has gone. The next request tries to open it again.</summary>
public sealed class LinkLostException(string message, Exception inner) : DeviceException(message, inner);
