namespace TunerBench.Drivers.Icom;

/// <summary>How to talk to an Icom radio.</summary>
public sealed record IcomOptions
{
    /// <summary>The radio's CI-V address, if it is not the model's usual one.</summary>
    public byte? Address { get; init; }

    /// <summary>Our own CI-V address.</summary>
    public byte OwnAddress { get; init; } = 0xE0;

    /// <summary>How long one try waits for its answer.</summary>
    public TimeSpan ReplyTimeout { get; init; } = TimeSpan.FromMilliseconds(300);

    /// <summary>How long a request is tried again for, after silence or damage.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>RTS or DTR, where that keys a radio which has no PTT command. It is not used for any other.</summary>
    public ModemLine? PttLine { get; init; }
}
