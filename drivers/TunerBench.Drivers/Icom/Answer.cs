namespace TunerBench.Drivers.Icom;

/// <summary>
/// The data that a request brought, or why it brought none. Failures are routine here, and throwing is slow.
/// </summary>
internal readonly struct Answer(byte[] data, DeviceException? failure = null)
{
    public DeviceException? Failure => failure;

    /// <summary>
    /// What follows the command in the answer; none for a write. Throws the failure, if there is one.
    /// </summary>
    public byte[] Data => failure is null ? data : Throw(failure);

    public static Answer Failed(DeviceException failure) => new([], failure);

    private static byte[] Throw(DeviceException failure) => throw failure;
}
