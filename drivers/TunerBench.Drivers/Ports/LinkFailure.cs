namespace TunerBench.Drivers.Ports;

/// <summary>A link may fail with any type of exception: Windows reports an aborted write as a cancellation.</summary>
internal static class LinkFailure
{
    /// <summary>Only a cancellation that we asked for is not a failure.</summary>
    public static bool Is(Exception error, CancellationToken ours) =>
        error is not OperationCanceledException || !ours.IsCancellationRequested;

    public static LinkLostException On(ISerialLink link, Exception cause)
    {
        var name = "the link";
        Callbacks.Shielded(() => name = link.Name);
        return new($"lost {name}: {cause.Message.TrimEnd('.')}", cause);
    }
}
